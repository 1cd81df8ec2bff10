"""What the chat says on moving from one standing to the next."""

from expert.advice import Advice
from expert.consultations.diagnose import chat as field_turns
from expert.consultations.diagnose.questions import DIAGNOSE
from expert.consultations.energy import chat as energy_turns
from expert.consultations.rig import chat as rig_turns
from expert.interview.answers import ROUTE
from expert.interview.liquid_hints import looked_up, name_remark
from expert.interview.messages import WHAT_NEXT, Message, Remark, question_remark
from expert.interview.panel import pick_so_far
from expert.interview.progress import Progress
from expert.interview.queries import in_brief


def news(before: Progress, after: Progress) -> list[Message]:
    """What the tables made of the liquid, and at the end the advice."""
    old, new = before.answers, after.answers
    remarks = []
    if new.case.fluid.name and new.case.fluid.name != old.case.fluid.name:
        remarks.append(name_remark(new.case.fluid))
    if new.task != DIAGNOSE and (figures := looked_up(new)) != looked_up(old):
        remarks.append(figures)
    said: list[Message] = [Remark("note", " ".join(filter(None, remarks)))] if any(remarks) else []
    if diagnosis := after.diagnosis:
        return [*said, *field_turns.news(before.diagnosis, diagnosis, after.question)]
    if after.question is None and after.advice:
        of_task = energy_turns if after.advice.energy else rig_turns if after.advice.rig else None
        what_next = of_task.WHAT_NEXT if of_task else WHAT_NEXT
        return [*said, *in_brief(after.advice), what_next]
    if after.advice and _is_sound(before.advice) and not _is_sound(after.advice):
        causes = [each.text for each in after.advice.findings if each.severity == "error"]
        text = f"As it stands, {pick_so_far(after)}. {' '.join(causes[:1])}"
        said.append(Remark("note", text, "Type advice to see what would work, or go on."))
    passed = before.question and before.question.key in new.passed - old.passed
    assumed = after.assumed_for(before.question) if before.question and passed else ""
    return [*said, Remark("aside", f"Assumed: {assumed}")] if assumed else said


def _is_sound(advice: Advice | None) -> bool:
    return advice is None or advice.clear


def asking(progress: Progress) -> list[Remark]:
    question, answers = progress.question, progress.answers
    if question is None:
        return []
    has_answer = answers.has(question.key)
    prompt = question.next_prompt if question.next_prompt and has_answer else question.prompt
    keeps = answers.reopened and has_answer and not question.next_prompt
    keeps = keeps or answers.reopened == ROUTE
    on_enter = "keep as is" if keeps else question.skip
    asked = question_remark(prompt, question.hint, on_enter, question.choices)
    return [Remark("caution", f"First: {question.caution}"), asked] if question.caution else [asked]
