"""What all steps of a run share: how they are announced, and which of their faults are worth another try."""

import errno
import logging
from typing import Any

from fleetrel.errors import TransientError

_progress = logging.getLogger("fleetrel.progress")
_PASSING = {errno.EAGAIN, errno.EBUSY, errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.ECONNRESET}


def announce(_task: Any, task_run: Any, _state: Any) -> None:
    _progress.info(task_run.name)


def is_retryable(_task: Any, _task_run: Any, state: Any) -> bool:
    """Bad data, bad settings and a full disk would only fail again."""
    error = state.data
    return isinstance(error, TransientError) or (isinstance(error, OSError) and error.errno in _PASSING)


# Prefect would log the start and the end of that hook for every task.
logging.getLogger("prefect.task_runs").addFilter(lambda record: "'announce'" not in record.getMessage())
