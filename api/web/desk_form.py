"""The form of the check page. Nothing is stored, so each answer carries the sent files back in hidden fields."""

import base64
import zlib
from dataclasses import dataclass, field
from typing import get_args

from starlette.requests import Request

from ...ingest.formats.sources import Upload
from ...ontology.words import Phrase
from ..userfiles.constants import Constants, Kind, checked_constants, keys_for, parsed_toml
from ..userfiles.small_files import decoded
from .limits import MB
from .refusal import Refusal
from .requests import body_of, content_type
from .uploads import MULTIPART, form_parts, pasted

# The kinds that the form offers, each with its kind for `derive` and its carrier.
KINDS: dict[str, tuple[Kind, str]] = {kind: (kind, "") for kind in get_args(Kind) if kind != "microform"}
KINDS |= {carrier: ("microform", carrier) for carrier in ("microfiche", "microfilm")}

_FILES = ("file", "project", "constants")
_CONSTANTS = {
    "own_isil": "isil",
    "library": "library",
    "place": "place",
    "publisher": "publisher",
    "licence": "licence",
}
_CHOICES = ("text", "profile", "isil", "encoding", "faulty_only", "kind", *_CONSTANTS)
# A new file may come beside the kept one, which its encoding has made a third longer.
_ROOM_FOR_FILES = 3


@dataclass(frozen=True)
class DeskForm:
    fields: dict[str, str] = field(default_factory=dict)
    files: dict[str, Upload] = field(default_factory=dict)

    def get(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    @property
    def records(self) -> Upload:
        return self.files.get("file") or pasted(self.fields.get("text", ""))

    @property
    def has_institution(self) -> bool:
        return "constants" in self.files or any(map(self.get, _CONSTANTS))

    def constants(self, kind: str = "electronic") -> Constants | None:
        """What is typed overrules the institution's file."""
        if not self.has_institution:
            return None
        table, carrier = KINDS[kind]
        name: str = Phrase("desk_institution")
        keys = {}
        if file := self.files.get("constants"):
            name = file.name
            keys = keys_for(table, name, parsed_toml(name, decoded(name, file.data)))
        typed = {key: self.get(name) for name, key in _CONSTANTS.items()} | {"carrier": carrier}
        return checked_constants(name, keys | {key: value for key, value in typed.items() if value})

    def kept_files(self) -> dict[str, str]:
        """The hidden fields that bring the files back."""
        kept = {}
        for name, file in self.files.items():
            kept[f"kept_{name}"] = base64.b64encode(zlib.compress(file.data)).decode()
            kept[f"kept_{name}_name"] = file.name
        return kept

    def choices(self) -> dict[str, str]:
        return {name: self.fields[name] for name in _CHOICES if self.fields.get(name)}


async def sent_form(request: Request, megabytes: int) -> DeskForm:
    """A new file takes the place of pasted text, and either that of a kept file."""
    limit = f"{megabytes} MB"
    body = await body_of(request, megabytes * MB * _ROOM_FOR_FILES, limit)
    if content_type(request) == MULTIPART:
        fields, files = await form_parts(request, body, most_files=len(_FILES))
    else:
        fields, files = {}, {"file": Upload("upload", body)}
    files = {name: files[name] for name in _FILES if name in files}
    if "file" in files:
        fields.pop("text", None)
    elif fields.get("text", "").strip():
        fields.pop("kept_file", None)
    for name in _FILES:
        if (kept := fields.pop(f"kept_{name}", "")) and name not in files:
            files[name] = Upload(fields.get(f"kept_{name}_name", name)[:200], _unpacked(kept, megabytes * MB))
    form = DeskForm(fields, files)
    if any(len(sent.data) > megabytes * MB for sent in (form.records, *files.values())):
        raise Refusal(413, Phrase("limit_request", limit))
    return form


def _unpacked(kept: str, most_bytes: int) -> bytes:
    try:
        return zlib.decompressobj().decompress(base64.b64decode(kept), most_bytes + 1)
    except (ValueError, zlib.error):
        raise Refusal(400, Phrase("desk_form_unreadable")) from None
