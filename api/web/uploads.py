"""Takes records out of a request: its whole body, or the `file` or `text` of a form."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass, field

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from ...ingest.formats.archives import printable
from ...ingest.formats.reading import Upload
from .limits import MB
from .refusal import Refusal
from .requests import body_of, content_type

MULTIPART = "multipart/form-data"
_FORM_BYTES = 16_384
_MOST_FIELDS = 30


@dataclass(frozen=True)
class Sent:
    """`fields` are a form's text fields."""

    upload: Upload
    fields: dict[str, str] = field(default_factory=dict)


async def sent_records(request: Request, megabytes: int) -> Sent:
    """Any body but a multipart form is the file itself, whatever its type: curl calls everything a form."""
    limit, is_form = f"{megabytes} MB", content_type(request) == MULTIPART
    body = await body_of(request, megabytes * MB + _FORM_BYTES * is_form, limit)
    if not is_form:
        return Sent(Upload("upload", body))
    fields, files = await form_parts(request, body)
    return Sent(next(iter(files.values()), None) or pasted(fields.get("text") or fields.get("file", "")), fields)


def pasted(text: str) -> Upload:
    """What is pasted has no last line end, and that is no sign of a cut."""
    return Upload("text", f"{text}\n".encode(errors="replace") if text else b"")


async def form_parts(request: Request, body: bytes, most_files: int = 1) -> tuple[dict[str, str], dict[str, Upload]]:
    """The text fields, and the files that were chosen."""

    async def stream() -> AsyncGenerator[bytes]:
        yield body

    parser = MultiPartParser(
        request.headers, stream(), max_files=most_files, max_fields=_MOST_FIELDS, max_part_size=len(body)
    )
    # Nothing of an upload goes to disk here.
    parser.spool_max_size = len(body) + 1
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError) as error:
        raise Refusal(400, f"The form cannot be read: {error}") from None
    fields = {name: value for name, value in form.items() if isinstance(value, str)}
    files = {
        name: Upload(printable(file.filename or "upload")[:200], await file.read())
        for name, file in form.items()
        if isinstance(file, UploadFile) and (file.size or file.filename)
    }
    await form.close()
    return fields, files
