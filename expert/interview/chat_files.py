"""The chat's files: the autosave, saved cases and reports."""

from datetime import datetime
from pathlib import Path

from expert.advice import Advice
from expert.files.endings import format_for
from expert.files.writing import as_bytes, write_file
from expert.interview import storage
from expert.interview.answers import Answers
from expert.interview.messages import Message, Remark
from expert.interview.wording import value_text
from expert.report.rendering import FORMATS, render
from knowledge.errors import InputError, bad_input, quoted

_TELLING = (
    "name",
    "field.symptoms",
    "fluid.name",
    "duty.flow",
    "duty.differential_pressure",
    "fluid.viscosity",
)


class ChatFiles:
    def __init__(self, unfinished: Path | None, stored: Answers) -> None:
        self._autosave = storage.Autosave(unfinished) if unfinished else None
        self._stored = stored.values
        self._kept: Answers | None = None
        self._offered: tuple[Path, datetime] | None = None
        self._warned = False
        self._case_path = Path("case.toml")
        self._written: dict[Path, bytes] = {}

    def keep(self, answers: Answers) -> list[Message]:
        """A failure is told once, and the chat goes on."""
        if self._autosave is None:
            return []
        self._kept = None
        if not answers.values or answers.values == self._stored:
            self._autosave.drop()
            return []
        try:
            self._autosave.keep(answers)
        except InputError as error:
            warned, self._warned = self._warned, True
            text = f"Your answers are not being kept, so save them yourself. {error}"
            return [] if warned else [Remark("problem", text)]
        self._kept = answers
        return []

    def start_another(self, stored: Answers) -> None:
        self._stored, self._case_path = stored.values, Path("case.toml")
        self._offered = None
        if self._autosave:
            self._autosave.start_another()

    def farewell(self) -> str:
        """Where files cannot be claimed, another chat may have removed this one's."""
        if self._kept:
            self.keep(self._kept)
        return "Your answers are kept. Next time, type resume." if self._kept else ""

    def offer_to_resume(self) -> list[Message]:
        for path, time in self._autosave.unfinished()[:1] if self._autosave else ():
            self._offered = path, time
            try:
                values = storage.load(path).values
            except InputError as error:
                text = (
                    f"An unfinished case cannot be opened here; discard removes it. {path}: {error}"
                )
                return [Remark("problem", text)]
            about = ", ".join(value_text(values[key]) for key in _TELLING if key in values)
            when = f"{time:%Y-%m-%d %H:%M}" + (f" ({about})" if about else "")
            return [
                Remark(
                    "offer", f"You have an unfinished case from {when}.", "", ("resume", "discard")
                )
            ]
        return []

    def unfinished(self, command: str) -> Path:
        """The case that was offered, whatever another chat has left since; or else the newest."""
        if not (self._autosave and (found := self._autosave.unfinished())):
            raise bad_input(command, "there is no unfinished case.")
        if self._offered and self._offered in found:
            return self._offered[0]
        if self._offered and command == "discard":
            raise bad_input(command, "another chat has taken up that case, so nothing was removed.")
        return found[0][0]

    def discard(self, path: Path) -> None:
        if self._autosave:
            self._autosave.drop(path)

    def release(self, path: Path) -> None:
        """A resumed case's old file goes only once the new one is safely written."""
        if self._kept:
            self.discard(path)

    def case_path(self, name: str) -> Path:
        path = typed_path(name) if name else self._case_path
        path = path if path.suffix.casefold() == ".toml" else path.with_name(f"{path.name}.toml")
        format_for(path, ["toml"], "save")
        return path

    def report_path(self, name: str) -> Path:
        path = typed_path(name) if name else self._case_path.with_suffix(".txt")
        path = path if path.suffix else path.with_suffix(".txt")
        format_for(path, FORMATS, "report")
        return path

    def must_ask(self, path: Path) -> bool:
        """Only a file that is still just as this chat wrote it is replaced without a word."""
        try:
            is_there = path.exists() and not path.is_dir()
        except OSError:  # writing will say why
            return False
        written = self._written.get(path.resolve()) if is_there else None
        try:
            return is_there and not (written and path.is_file() and path.read_bytes() == written)
        except OSError:
            return True

    def save(self, path: Path, answers: Answers) -> list[Message]:
        self._write(path, storage.case_text(answers))
        self._stored, self._case_path = answers.values, path
        self.keep(answers)
        return [Remark("note", f"Saved as {path}.")]

    def report(self, path: Path, advice: Advice) -> list[Message]:
        self._write(path, render(advice, format_for(path, FORMATS, "report")))
        return [Remark("note", f"The report is in {path}.")]

    def _write(self, path: Path, content: str | bytes) -> None:
        write_file(path, content, overwrite=True)
        self._written[path.resolve()] = as_bytes(content)


def typed_path(name: str) -> Path:
    path = Path(name.strip("'\""))
    if not path.name or path.name == "..":
        raise bad_input("file", f"read {quoted(name)}. Give the name of a file.")
    return path.expanduser() if name.startswith("~/") else path
