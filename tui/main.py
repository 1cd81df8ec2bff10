"""Where the pump-expert command starts."""

import io
import sys

from expert.files.notices import notices_to
from expert.runtime.process import tune_process
from knowledge.errors import InputError
from tui.statuses import BAD_INPUT


def main() -> None:
    # Decided here, as the imports that come before a command set off collections too.
    tune_process(is_brief=sys.argv[1:2] in (["select"], ["system"], ["diagnose"], ["energy"]))
    for stream in (sys.stdout, sys.stdin):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        with notices_to(lambda text: print(text, file=sys.stderr)):
            _run(sys.argv[1:])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)


def _run(arguments: list[str]) -> None:
    # With no options to read, the chat need not wait for their parser to load.
    if arguments in ([], ["chat"]):
        from tui.chatting import run_chat

        run_chat()
    else:
        from tui.cli import app

        app(prog_name="pump-expert")
