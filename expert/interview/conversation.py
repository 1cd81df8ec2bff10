"""The interview as replies in and messages out, whatever shows them."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

from expert.advice import Advice
from expert.files.curve_files.reading import MissingUnits
from expert.files.notices import notices_to
from expert.files.own_files import read_folder, usual_folder
from expert.files.own_knowledge import Folder, knowledge_from
from expert.interview import storage
from expert.interview.answering import answered
from expert.interview.answers import Answers
from expert.interview.applying import applied
from expert.interview.chat_files import ChatFiles, typed_path
from expert.interview.commands import read_command
from expert.interview.curve_answer import import_request
from expert.interview.editing import EDITS
from expert.interview.greeting import FIRST_STEPS, WELCOME
from expert.interview.messages import Message, Remark
from expert.interview.progress import consulted, progress_of
from expert.interview.protocol import USUAL_TASK, task_of
from expert.interview.queries import QUERIES, advice_of
from expert.interview.turns import asking, news
from expert.reference.importing import import_curves
from expert.report.sections import Row, Section
from knowledge.errors import InputError, Problem, all_of, bad_input
from knowledge.examples import all_examples, find_example
from knowledge.own import in_force, using
from knowledge.questions import Question
from knowledge.text import one_line, squashed
from knowledge.units import UnitSystem

_YES = ("1", "yes", "y", "ok")
_NO = ("2", "no", "n", "back", "cancel")
_WARMING_EXAMPLES = ("fristam-1", "waukesha", "deep-well")
_WARMING_SENTENCE = "Fristam pump for 500 L/day of 65 Brix syrup at 40 C, 4 bar, SG 1.3"


@dataclass(frozen=True)
class _Offer:
    """A step that waits for a yes. The first choice takes it, and the second drops it."""

    question: Remark
    accept: Callable[[], list[Message]]
    dropped: str


def _noting(notes: list[Message]) -> AbstractContextManager[None]:
    return notices_to(lambda text: notes.append(Remark("note", text)))


class Conversation:
    """With `unfinished`, every answer is kept in that folder until the case is saved."""

    def __init__(
        self,
        case_file: Path | None = None,
        *,
        units: UnitSystem | None = None,
        knowledge: Folder = None,
        unfinished: Path | None = None,
    ) -> None:
        self.ended = False
        self._folder = None if knowledge is None else Path(knowledge)
        self._history: list[Answers] = []
        self._offer: _Offer | None = None
        notes: list[Message] = []
        with _noting(notes), knowledge_from(knowledge):
            self._own = in_force()
            answers = storage.load(case_file) if case_file else Answers()
            answers = replace(answers, chosen_units=units or answers.chosen_units)
            self._files = ChatFiles(unfinished, answers)
            self.progress = progress_of(answers)
            start = self._case() if case_file else [FIRST_STEPS, *self._files.offer_to_resume()]
            said = news(progress_of(Answers()), self.progress)
            self.opening: list[Message] = [WELCOME, *notes, *start, *said, *self.prompt()]

    @property
    def question(self) -> Question | None:
        return self.progress.question

    @property
    def advice(self) -> Advice | None:
        return self.progress.advice

    @property
    def editing_runs(self) -> str | None:
        """The key of the line of pipe that is being asked for."""
        question = self.question
        return question.key if question and question.next_prompt and not self._offer else None

    @property
    def farewell(self) -> str:
        return self._files.farewell()

    @contextmanager
    def knowledge(self) -> Iterator[None]:
        """For whoever reads the progress from outside."""
        with using(self._own):
            yield

    def warm_up(self) -> None:
        """Works a duty through and forgets it, so that the first answer waits for no loading."""
        with self.knowledge(), suppress(InputError):
            for example in _WARMING_EXAMPLES:
                progress_of(replace(storage.load(find_example(example).path), task=USUAL_TASK))
            answered(_WARMING_SENTENCE, None, Answers())

    def prompt(self) -> list[Remark]:
        return [self._offer.question] if self._offer else asking(self.progress)

    def reply(self, text: str) -> list[Message]:
        """Whatever is typed, the answers so far are kept."""
        notes: list[Message] = []
        with self.knowledge(), _noting(notes):
            try:
                said = self._turn(one_line(text))
            except InputError as error:
                said = [Remark("problem", str(problem)) for problem in error.problems]
            return said if self.ended else [*notes, *said, *self.prompt()]

    def _turn(self, text: str) -> list[Message]:
        name, words = read_command(text) or ("", "")
        views, result = self.progress.views, self.progress.result
        if result and (said := views.command(result, name, words, is_asking=bool(self.question))):
            return said
        if name in QUERIES:
            return QUERIES[name](self.progress, words)
        if offer := self._offer:
            return self._on_offer(offer, text, is_a_command=bool(name))
        if name in EDITS:
            outcome = EDITS[name](self.progress, text.casefold() if name == "take" else words)
        elif name:
            return self._COMMANDS[name](self, words)
        elif text or self.question:
            outcome = answered(text, self.question, self.progress.answers)
        else:
            return []
        return [*outcome.messages, *self._step(outcome.answers)]

    def _on_offer(self, offer: _Offer, text: str, *, is_a_command: bool) -> list[Message]:
        accept, decline = map(squashed, offer.question.choices)
        if (word := squashed(text)) in (*_YES, accept, f"{accept}it"):
            self._offer = None
            return offer.accept()
        dropped = Remark("note", offer.dropped)
        if not text or word in (*_NO, decline, f"{decline}it"):
            self._offer = None
            return [dropped]
        if not is_a_command:
            raise bad_input("", f"First answer {' or '.join(offer.question.choices)}.")
        self._offer = None
        return [dropped, *self._turn(text)]

    def _step(self, answers: Answers) -> list[Message]:
        previous = self.progress.answers
        said = self._go_to(answers)
        self._history.append(previous)
        return said

    def _go_to(self, answers: Answers) -> list[Message]:
        """Nothing changes unless the new answers can be worked through."""
        before, self.progress = self.progress, progress_of(answers)
        return [*self._files.keep(answers), *news(before, self.progress)]

    def _back(self, _: str) -> list[Message]:
        if not self._history:
            raise bad_input("back", "there is no earlier answer to undo.")
        return [Remark("note", "Undone."), *self._go_to(self._history.pop())]

    def _what_if(self, sentence: str) -> list[Message]:
        before, answers = advice_of(self.progress, "what if"), self.progress.answers
        change = applied(task_of(answers).read(sentence), answers)
        if not change.understood:
            example = "Name a change, as in what if 80 gpm, or what if it is abrasive."
            raise InputError(Problem("what if", " ".join([*change.problems, example])))
        table = self.progress.views.compare(change, before, consulted(change.answers).advice)
        question = Remark("question", "Keep this change?", "Enter: drop", ("keep", "drop"))
        dropped = "Dropped: the case is as it was."
        self._offer = _Offer(question, lambda: self._step(change.answers), dropped)
        return [*(Remark("problem", problem) for problem in change.problems), *table]

    def _writing(self, path: Path, write: Callable[[], list[Message]]) -> list[Message]:
        if not self._files.must_ask(path):
            return write()
        choices = ("overwrite", "cancel")
        question = Remark("question", f"{path} exists. Overwrite it?", "Enter: cancel", choices)
        self._offer = _Offer(question, write, f"{path} was left as it is.")
        return []

    def _save(self, name: str) -> list[Message]:
        result, folder = self.progress.result, Path(self._folder or usual_folder())
        if result and (said := self.progress.views.save(result, name, folder)):
            self._own = read_folder(self._folder)
            return said
        path = self._files.case_path(name)
        return self._writing(path, lambda: self._files.save(path, self.progress.answers))

    def _report(self, name: str) -> list[Message]:
        advice, path = advice_of(self.progress, "report"), self._files.report_path(name)
        return self._writing(path, lambda: self._files.report(path, advice))

    def _start(self, answers: Answers, note: str, *, stored: bool = True) -> list[Message]:
        """The case in hand stays among the unfinished ones, unless it was saved."""
        progress_of(answers)
        self._files.start_another(answers if stored else Answers())
        said = self._step(answers)
        return [Remark("note", note), *self._case(), *said]

    def _case(self) -> list[Message]:
        return QUERIES["show"](self.progress, "case") if self.progress.answers.values else []

    def _new(self, _: str) -> list[Message]:
        return self._start(Answers(chosen_units=self.progress.answers.chosen_units), "A new case.")

    def _open(self, name: str) -> list[Message]:
        path = typed_path(name)
        return self._start(storage.load(path), f"Opened {path}.")

    def _example(self, name: str) -> list[Message]:
        if not name:
            rows = [Row(each.name, each.title) for each in all_examples().values()]
            return [Section("Examples: type example and a name", rows)]
        example = find_example(name)
        return self._start(replace(storage.load(example.path), task=example.command), example.title)

    def _import(self, words: str) -> list[Message]:
        try:
            said = import_curves(
                import_request(words, self._folder), self.progress.answers.chosen_units
            )
        except MissingUnits as error:
            cure = f"Add the units of {all_of(error.missing)} after its name"
            raise bad_input("import", f"{cure}, as in pump.csv, m3/h, m, kW, mm.") from None
        with knowledge_from(self._folder or usual_folder()):
            self._own = in_force()
            return [*said, *self._go_to(replace(self.progress.answers))]

    def _resume(self, _: str) -> list[Message]:
        path = self._files.unfinished("resume")
        said = self._start(storage.load(path), "Resumed.", stored=False)
        self._files.release(path)
        return said

    def _discard(self, _: str) -> list[Message]:
        self._files.discard(self._files.unfinished("discard"))
        return [Remark("note", "Discarded."), *self._files.offer_to_resume()]

    def _quit(self, _: str) -> list[Message]:
        self.ended = True
        return []

    _COMMANDS: ClassVar[dict[str, Callable[["Conversation", str], list[Message]]]] = {
        "back": _back,
        "what if": _what_if,
        "save": _save,
        "report": _report,
        "new": _new,
        "open": _open,
        "example": _example,
        "import": _import,
        "resume": _resume,
        "discard": _discard,
        "quit": _quit,
    }
