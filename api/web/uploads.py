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
_MOST_FIELDS = 20


@dataclass(frozen=True)
class Sent:
    """`fields` are a form's text fields."""

    upload: Upload
    fields: dict[str, str] = field(default_factory=dict)


async def sent_records(request: Request, megabytes: int) -> Sent:
    """Any body but a multipart form is the file itself, whatever its type: curl calls everything a form."""
    limit, is_form = f"{megabytes} MB", content_type(request) == MULTIPART
    body = await body_of(request, megabytes * MB + _FORM_BYTES * is_form, limit)
    return await _from_form(request, body) if is_form else Sent(Upload("upload", body))


async def _from_form(request: Request, body: bytes) -> Sent:
    async def stream() -> AsyncGenerator[bytes]:
        yield body

    parser = MultiPartParser(request.headers, stream(), max_files=1, max_fields=_MOST_FIELDS, max_part_size=len(body))
    # Nothing of an upload goes to disk here.
    parser.spool_max_size = len(body) + 1
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError) as error:
        raise Refusal(400, f"The form cannot be read: {error}") from None
    fields = {name: value for name, value in form.items() if isinstance(value, str)}
    pasted = fields.get("text") or fields.get("file", "")
    # What is pasted has no last line end, and that is no sign of a cut.
    upload = Upload("text", f"{pasted}\n".encode(errors="replace") if pasted else b"")
    for file in form.values():
        if isinstance(file, UploadFile) and (file.size or file.filename):
            upload = Upload(printable(file.filename or "upload")[:200], await file.read())
    await form.close()
    return Sent(upload, fields)
