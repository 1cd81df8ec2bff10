"""A save that is cut short leaves the last good case. Each runs in a process of its own."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from talk import FULL_DUTY, problems, talk, text_of

import expert
from expert.interview.conversation import Conversation

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")

# Past the limit a write fails as on a full disk, or else the signal kills the process in mid-write.
CHAT = """
import resource, signal, sys
from pathlib import Path
from expert.interview.conversation import Conversation

sys.dont_write_bytecode = True
duty, on_limit, *replies = sys.argv[1:]
chat = Conversation(unfinished=Path("unfinished"))
for reply in (duty, "save case.toml", "60 gpm"):
    chat.reply(reply)
signal.signal(signal.SIGXFSZ, getattr(signal, on_limit))
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
for reply in replies:
    print(chat.reply(reply))
"""


@pytest.fixture
def cut_short(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(expert.__file__).parents[1]))

    def chat(on_limit, *replies):
        command = [sys.executable, "-c", CHAT, FULL_DUTY, on_limit, *replies]
        return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")

    return chat


def flows_on_disk():
    resumed = talk("resume", to=Conversation(unfinished=Path("unfinished")))
    return [advice.system.flow.value for advice in (expert.select("case.toml"), resumed.advice)]


@pytest.mark.parametrize("reply", ["save", "80 gpm"])
def test_a_chat_killed_in_mid_write_leaves_the_case_and_the_autosave(cut_short, reply):
    assert cut_short("SIG_DFL", reply).returncode == -signal.SIGXFSZ
    assert [draft.stat().st_size for draft in Path().rglob("*.part")] == [100]
    assert flows_on_disk() == [50, 60]


def test_a_disk_that_fills_in_mid_write_is_told_and_leaves_no_draft(cut_short):
    chat = cut_short("SIG_IGN", "80 gpm", "save", "report")
    assert (chat.returncode, chat.stderr) == (0, "")
    for told in ("not being kept", "case.toml: cannot be written", "case.txt: cannot be written"):
        assert told in chat.stdout
    assert not [*Path().rglob("*.part"), *Path().glob("case.txt")]
    assert flows_on_disk() == [50, 60]


def test_the_next_chat_clears_only_our_abandoned_drafts(cut_short):
    cut_short("SIG_DFL", "80 gpm")
    [abandoned] = Path("unfinished").glob("*.part")
    fresh, foreign = Path("unfinished/.0123456789ab.part"), Path("unfinished/.notes.part")
    elsewhere = Path(abandoned.name)
    for path in (fresh, foreign, elsewhere):
        path.touch()
    for path in (abandoned, foreign, elsewhere):
        os.utime(path, (0, 0))
    assert flows_on_disk() == [50, 60]
    assert set(Path().rglob("*.part")) == {fresh, foreign, elsewhere}


OPEN_CHAT = """
import sys
from pathlib import Path
from expert.interview.conversation import Conversation

chat = Conversation(unfinished=Path("unfinished"))
for reply in sys.stdin:
    chat.reply(reply)
    print(flush=True)
"""


def kept():
    return Conversation(unfinished=Path("unfinished"))


@pytest.mark.usefixtures("cut_short")
def test_the_case_of_an_open_chat_is_left_alone_until_that_is_killed():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-c", OPEN_CHAT], **pipes) as other:
        for reply in (FULL_DUTY, "60 gpm"):
            print(reply, file=other.stdin, flush=True)
            other.stdout.readline()
        chat = kept()
        assert "unfinished" not in text_of(chat.opening)
        for command in ("discard", "resume"):
            assert problems(chat.reply(command)) == [f"{command}: there is no unfinished case."]
        other.kill()
    assert talk("resume", to=chat).advice.system.flow.value == 60


@pytest.mark.usefixtures("cut_short")
def test_discard_removes_the_case_that_was_offered_and_no_later_one():
    talk("20 gpm of water", to=kept())
    [offered] = Path("unfinished").iterdir()
    os.utime(offered, (0, 0))
    first, second = kept(), kept()
    talk(FULL_DUTY, to=kept())
    talk("discard", to=first)
    assert "nothing was removed" in problems(second.reply("discard"))[0]
    assert not offered.exists()
    assert talk("resume", to=kept()).advice.system.flow.value == 50


@pytest.mark.usefixtures("cut_short")
def test_a_chat_that_says_its_answers_are_kept_has_kept_them():
    chat = talk(FULL_DUTY, to=kept())
    shutil.rmtree("unfinished")
    assert "are kept" in chat.farewell
    assert talk("resume", to=kept()).advice == chat.advice
