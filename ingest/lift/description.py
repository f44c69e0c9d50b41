"""What a record says, in no format's terms. The three lifters fill it; nothing here is interpreted.

`body` holds the main fields whichever manifestation they describe: `practice.read` decides that. Text is
cleaned (see `text.py`). A `tag` names the field as a cataloguer of that format knows it: the MARC or MAB tag,
or the PICA3 number. Record ids are in the form "(ISIL)id" (see `record_ids.py`). `more` are the further parts
of a field, which only the mapping tables know.
"""

from typing import Literal

from msgspec import Struct, field

from ...ontology.types import Kind
from ..formats.record import Family

Level = Literal[
    "monograph",
    "multipart",  # a multipart monograph as a whole
    "dependent-part",  # its part with a dependent title or none
    "independent-part",
    "serial",
    "series",
    "serial-volume",
    "component",  # an article or chapter
    "integrating",
    "collection",
]
ImprintKind = Literal["publication", "production", "distribution", "manufacture", "copyright"]
ImprintStatus = Literal["", "earlier", "intervening", "later"]
AgentKind = Literal["person", "family", "body", "conference"]
TermKind = Literal["content", "carrier", "audience", "subject"]
SubjectKind = Literal["", "person", "family", "body", "conference", "work", "topic", "place", "period", "form"]
# Texts in the order of their field, each under a name.
Parts = list[tuple[str, str]]
LinkKind = Literal[
    "same-form",  # PICA3 4255
    "other-form",  # PICA3 4256, MAB 649
    "parallel",  # PICA3 4243, MAB 527 and 776
    "775",  # MARC's two tags serve reproductions, parallel editions and more
    "776",
    "primary",  # MAB 021: the number of the primary form
    "secondary",  # MAB 022
]
# Coded values that are kept as they stand, each under the rk: property of its name.
CodeName = Literal[
    "formCode",  # PICA3 0500, MAB 050
    "collectionCode",  # PICA3 0575
    "electronicCodes",  # PICA3 1101, MARC 007 c
    "microformCodes",  # PICA3 1105, MARC 007 h, MAB 057
    "publicationKind",  # PICA3 1140
    "dateType",  # MARC 008/06, then 008/07-10 and 008/11-14
    "firstDate",
    "secondDate",
    "endDate",  # the coded last year of a serial or a multipart monograph, in any format; 9999 while it runs
    "entered",  # the day on which the record was made, as YYMMDD
    "recordType",  # MARC leader/06
]


class Title(Struct):
    """`sort` is the title from its first filing word on, or "" where that is the whole title."""

    text: str = ""
    sort: str = ""


class VariantTitle(Struct):
    text: str
    phrase: str = ""
    tag: str = ""
    more: Parts = []


class Imprint(Struct):
    kind: ImprintKind = "publication"
    places: list[str] = []
    names: list[str] = []
    date: str = ""
    status: ImprintStatus = ""


class Identifier(Struct):
    """`value` is normalised if it is well formed. `cancelled`: the record itself marks it as wrong."""

    scheme: str
    value: str
    written: str = ""
    well_formed: bool = True
    cancelled: bool = False
    phrase: str = ""
    qualifier: str = ""
    tag: str = ""
    more: Parts = []


class Address(Struct):
    """A URL. Origins and licence are K10plus codes (D, R, H ...; LF, ZZ ...) where there is one.

    `remarks` are the other words beside it, such as 856 $z.
    """

    url: str
    relation: Literal["", "resource", "version", "related"] = ""
    origins: list[str] = []
    licence: str = ""
    materials: str = ""
    content_code: str = ""
    tag: str = ""
    more: Parts = []
    remarks: list[str] = []


class Whole(Struct):
    """A series, multipart monograph or host, as a statement (title only) or as a link (with ids)."""

    kind: Literal["series", "multipart", "host"]
    title: str = ""
    numbering: str = ""
    ids: list[str] = []
    sort_number: str = ""
    tag: str = ""


class Copy(Struct):
    """The reproduced copy, or the master."""

    holder: str = ""
    shelfmark: str = ""
    country: str = ""
    tag: str = ""


class Item(Struct, frozen=True):
    """A copy on a library's shelves.

    `library` is an ISIL or, where the record gives none, its own code for the holder. `within` is the institution
    if the library is a branch of one. `name` is the library's, as far as the record has it.
    """

    library: str = ""
    within: str = ""
    name: str = ""
    location: str = ""
    shelfmark: str = ""


class Facts(Struct):
    """One manifestation, as far as a body, a note or a link describes it.

    `parts` are the numberings and titles that follow a common title. `year` is the coded year, else the first
    of the date as written. `carriers` are carrier codes; lifters leave them to `types` and `carrier_hints`.
    """

    title: Title = field(default_factory=Title)
    parts: list[str] = []
    other_titles: list[str] = []
    parallel_titles: list[str] = []
    script_titles: list[str] = []
    responsibility: list[str] = []
    creator: str = ""
    editions: list[str] = []
    imprints: list[Imprint] = []
    normalised_places: list[str] = []
    year: int | None = None
    last_year: int | None = None
    extent: str = ""
    physical_details: str = ""
    dimensions: str = ""
    carriers: list[str] = []
    identifiers: list[Identifier] = []
    addresses: list[Address] = []
    wholes: list[Whole] = []
    notes: list[str] = []

    @property
    def full_title(self) -> str:
        title = self.title.text
        for part in self.parts:
            title += (" " if title.endswith(".") else ". ") + part if title else part
        return title

    @property
    def publishers(self) -> list[str]:
        return [name for imprint in self.imprints for name in imprint.names]


class Link(Struct):
    """A linking field. `cited_ids` are as written, `ids` normalised; `subfield_codes` omits an expansion."""

    tag: str
    kind: LinkKind
    wording: str = ""
    ids: list[str] = []
    cited_ids: list[str] = []
    facts: Facts = field(default_factory=Facts)
    notes: list[str] = []
    indicators: str = ""
    subfield_codes: str = ""
    script_code: str = ""


class ReproductionNote(Struct):
    """A reproduction described beside the body: MARC 533, PICA3 1109/4022/4048/4068 or 4238, MAB 610-637.

    `facts.editions` holds only what stands in the field for the edition statement (533 $a, 4022, 610, 640).
    `kind` is the word for the kind of reproduction wherever it stood. `tags` are the fields that were present.
    `institution` is the one library whose copy the note is about (533 $5).
    """

    tags: list[str]
    kind: str = ""
    facts: Facts = field(default_factory=Facts)
    institution: str = ""


class OriginalNote(Struct):
    """The original beside a body that describes the reproduction: MARC 534 and 008/06=r, 1100 $r, MAB 647."""

    tag: str
    phrase: str = ""
    facts: Facts = field(default_factory=Facts)


class TypeStatement(Struct):
    """One content, media or carrier type as stated. `group` is MARC $8 or PICA $X, as a bare number."""

    kind: Kind
    term: str = ""
    code: str = ""
    source: str = ""
    group: str = ""
    materials: str = ""
    subfield_codes: str = ""
    tag: str = ""


class Agent(Struct):
    """`roles` are relator codes. `ids` are links to local authority records. `main`: the first creator.

    `heading` is the name in its parts, under MARC's codes (see `names.py`). `role_terms` are the record's own words
    for the roles. `same_as` are its further authority numbers and IRIs.
    """

    kind: AgentKind
    name: str = ""
    dates: str = ""
    gnd: str = ""
    ids: list[str] = []
    roles: list[str] = []
    script_names: list[str] = []
    main: bool = False
    heading: Parts = []
    role_terms: list[str] = []
    same_as: list[str] = []
    jurisdiction: bool = False


class Term(Struct):
    """A form term, audience or subject. `derived`: taken from an old form heading.

    A subject has a `heading` as an agent has, and is the `entity` that it names, "" where the record does not tell.
    `chain` counts its RSWK chain from 1, which `agency` assigned.
    """

    kind: TermKind
    label: str = ""
    gnd: str = ""
    ids: list[str] = []
    subdivisions: list[str] = []
    derived: bool = False
    entity: SubjectKind = ""
    heading: Parts = []
    vocabulary: str = ""
    chain: int = 0
    agency: str = ""
    same_as: list[str] = []


class Work(Struct):
    """A work title with its distinguishing attributes. `creator` is given for contained works only.

    `heading` is the title with those of the attributes that its own field gives, as an agent has it.
    """

    title: Title = field(default_factory=Title)
    parts: list[str] = []
    gnd: str = ""
    ids: list[str] = []
    creator: Agent | None = None
    forms: list[str] = []
    date: str = ""
    characteristics: list[str] = []
    media: list[str] = []
    numbers: list[str] = []
    key: str = ""
    heading: Parts = []
    same_as: list[str] = []


class Content(Struct):
    """A contained manifestation title. `collective` is false where the resource has no title of its own."""

    title: str
    numbering: str = ""
    responsibility: str = ""
    collective: bool = True


class Rights(Struct):
    kind: Literal["use", "access"]
    text: str = ""
    uri: str = ""
    isil: str = ""
    tag: str = ""
    more: Parts = []


class Preservation(Struct):
    action: str = ""
    date: str = ""
    isil: str = ""
    tag: str = ""
    more: Parts = []


class Detail(Struct):
    """A plain field: one of the details of `ontology/details.py`, whose text is the part "value"."""

    name: str
    parts: Parts

    def all(self, part: str = "value") -> list[str]:
        return [text for name, text in self.parts if name == part]


class Transcription(Struct, frozen=True):
    """A text of the description in its original script. `place` is the kind of thing that has the text."""

    place: str
    latin: str
    text: str
    script: str


class Flaw(Struct):
    """A value that failed its check. A GND number, relator code or URL is then used nowhere else."""

    scheme: Literal["gnd", "relator", "url", "licence", "origin", "action", "country", "year", "ppn", "untitled-whole"]
    value: str
    tag: str


class Identity(Struct):
    """Who a record is. `ids` are all its ids, its own first; `modified` is YYYYMMDDhhmmss or a prefix of it.

    `network_ids` are those of its ids that only a (DE-599) number gives, which several records may have.
    """

    family: Family
    catalogue: str
    id: str
    ids: list[str] = []
    modified: str = ""
    warnings: list[str] = []
    network_ids: list[str] = []


class Description(Struct):
    """A title record.

    `carrier_hints` and `content_hints` are the type codes that the format's older codes imply, the most
    trustworthy first. `other_isbns` belong to another manifestation (PICA3 2003). `enrichment` is B3Kat's
    mark "digit" or "ebook". `vendor_record`: loaded by machine from a publisher's data. `provider_neutral`: one record
    for all online copies. `source_notes` are (tag, text) of the notes on how the resource or its record was made.
    """

    identity: Identity
    dialect: str = ""
    level: Level = "monograph"
    rda: bool = False
    cataloguing_language: str = ""
    vendor_record: bool = False
    provider_neutral: bool = False
    born_digital: bool = False
    unpublished: bool = False
    thesis: bool = False
    codes: list[tuple[CodeName, str]] = []

    body: Facts = field(default_factory=Facts)
    variant_titles: list[VariantTitle] = []
    contents: list[Content] = []
    types: list[TypeStatement] = []
    carrier_hints: list[str] = []
    content_hints: list[str] = []
    material_designation: str = ""

    agents: list[Agent] = []
    work: Work = field(default_factory=Work)
    contained_works: list[Work] = []
    related_works: list[Work] = []
    languages: list[str] = []
    original_languages: list[str] = []
    terms: list[Term] = []

    details: list[Detail] = []
    transcriptions: list[Transcription] = []

    links: list[Link] = []
    reproduction_notes: list[ReproductionNote] = []
    original_notes: list[OriginalNote] = []
    other_isbns: list[Identifier] = []
    copies: list[Copy] = []
    masters: list[Copy] = []
    technical_notes: list[str] = []
    source_notes: list[tuple[str, str]] = []
    preservation: list[Preservation] = []
    rights: list[Rights] = []
    enrichment: str = ""
    flaws: list[Flaw] = []
    items: list[Item] = []


class Authority(Struct):
    """A GND record. A redirect has `successor` and may have nothing else; former GND numbers are in its ids."""

    identity: Identity
    kind: AgentKind | Literal["work", "term", "place"] = "term"
    gnd: str = ""
    name: str = ""
    variants: list[str] = []
    dates: str = ""
    successor: str = ""


class Holdings(Struct):
    """A holdings, copy or administrative record: it describes no publication, but may list copies of one."""

    identity: Identity
    title_ids: list[str] = []
    items: list[Item] = []


class Deletion(Struct):
    """An order to remove a record. `successor` is the id of the record that it was merged into."""

    identity: Identity
    successor: str = ""


Lifted = Description | Authority | Holdings | Deletion
