"""What FaSST raises. The text is the C library's or the command's own message."""


class Error(Exception):
    """Any failure of FaSST's."""


class InvalidInput(Error, ValueError):
    """A bad argument, or a file with bad contents."""


class FileError(Error, OSError):
    """The system refused a read or a write."""
