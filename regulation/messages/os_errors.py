"""The reasons that the operating system gives for refusing a file, as messages."""

from regulation.messages.message import Message, message_of, verbatim

# The C library's words, which Python gives in English whatever the computer's language.
_OS_REASONS = (
    Message("Permission denied"),
    Message("Operation not permitted"),
    Message("No such file or directory"),
    Message("Not a directory"),
    Message("Is a directory"),
    Message("File exists"),
    Message("File name too long"),
    Message("File too large"),
    Message("No space left on device"),
    Message("Disk quota exceeded"),
    Message("Read-only file system"),
    Message("Input/output error"),
    Message("Invalid argument"),
    Message("Device or resource busy"),
    Message("Too many open files"),
    Message("Too many levels of symbolic links"),
)


def os_reason(error: Exception) -> Message:
    """Why the operating system refused, without the file's name. An unusual reason stays in the system's words."""
    if not isinstance(error, OSError) or not error.strerror:
        return message_of(error)
    return next((known for known in _OS_REASONS if known == error.strerror), verbatim(error.strerror))
