"""The one error family: whatever a user can cause is raised as one of these, with a message for that user."""


class ReprokatError(Exception):
    """Base class. The command line prints the message and exits with status 2."""


class InputError(ReprokatError):
    """A file is missing, empty, unreadable, ambiguous, of unknown format or past a limit."""


class RecordError(ReprokatError):
    """One record cannot be read, lifted or written. The others are not affected."""


class StoreError(ReprokatError):
    """The catalogue is missing, locked, damaged or of a newer format."""


class NotFoundError(ReprokatError):
    """An id names no record of the catalogue, or several."""


class QueryError(ReprokatError):
    """A SPARQL query is malformed, refused or past a limit."""


class ShapesError(ReprokatError):
    """A shapes file, rule configuration or baseline cannot be used."""


class RemoteError(ReprokatError):
    """A server that the user named does not answer as its protocol demands."""


class QueryWarning(UserWarning):
    """A query was run, but names a term that can match nothing."""
