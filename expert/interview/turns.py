"""What the chat says as the interview moves on."""

from expert.interview.answers import ROUTE
from expert.interview.liquid_hints import name_remark
from expert.interview.messages import Message, Remark, question_remark
from expert.interview.progress import Progress
from expert.interview.protocol import task_of


def news(before: Progress, after: Progress) -> list[Message]:
    """What the tables made of the liquid, and then what the task has to say."""
    old, new = before.answers, after.answers
    task, remarks = task_of(new), []
    if new.case.fluid.name and new.case.fluid.name != old.case.fluid.name:
        remarks.append(name_remark(new.case.fluid))
    if (figures := task.figures_taken(new)) != task.figures_taken(old):
        remarks.append(figures)
    said: list[Message] = [Remark("note", " ".join(filter(None, remarks)))] if any(remarks) else []
    return [*said, *task.views.news(before, after)]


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
