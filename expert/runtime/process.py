"""Settings for a process of our own. The Python API leaves its caller's process alone."""

import atexit
import gc
import os

_ALLOCATIONS_A_COLLECTION = 50_000
# More than a consultation keeps, imports included. In the chat, such a collection would be felt.
_IN_A_BRIEF_RUN = 500_000


def tune_process(*, is_brief: bool = False) -> None:
    # Nearly all that is made either lasts or is freed at once, so collecting finds little.
    gc.set_threshold(_IN_A_BRIEF_RUN if is_brief else _ALLOCATIONS_A_COLLECTION)
    # The last collection would only delay the exit.
    atexit.register(gc.freeze)
    # No matrix here is large enough to repay the threads that numpy would start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
