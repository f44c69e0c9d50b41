"""An SRU and OAI-PMH server on loopback, which can be told to misbehave."""

import re
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

from catalogues import oai_record

PAGE = 2


def sru(content):
    return f'<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">{content}</searchRetrieveResponse>'


def diagnostic(number, message):
    parts = f"<d:uri>info:srw/diagnostic/1/{number}</d:uri><d:message>{message}</d:message>"
    return f'<diagnostics><d:diagnostic xmlns:d="http://www.loc.gov/zing/srw/diagnostic/">{parts}</d:diagnostic></diagnostics>'


class Library:
    """`records` maps ids to MARCXML, or to None for a deletion. `faults` maps a request's number to its answer.

    Over OAI-PMH it `announces` the size of a list if told to, and refuses one of more than `most_records`.
    """

    def __init__(self):
        self.url = ""
        self.records, self.datestamps, self.faults = {}, {}, {}
        self.requests, self.agents = [], set()
        self.now = "2024-05-01T10:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.tokens, self.sizes = {}, {}
        self.announces, self.most_records = False, None

    def put(self, **records):
        self.records |= records
        self.datestamps |= dict.fromkeys(records, self.now)

    def fail(self, *answers, after=0):
        """An answer is a body, (status, headers), or None for a dropped connection."""
        self.faults |= dict(enumerate(answers, len(self.requests) + after))

    def asked(self, name):
        return [request[name] for request in self.requests if name in request]

    def answer(self, request):
        self.requests.append(request)
        if len(self.requests) - 1 in self.faults:
            return self.faults[len(self.requests) - 1]
        if "verb" not in request:
            return self._search(request)
        content = self._record(request["identifier"]) if request["verb"] == "GetRecord" else self._list(request)
        return content if isinstance(content, tuple) else self.oai(content)

    def _record(self, identifier):
        if (id := identifier.removeprefix("oai:x:key-")) not in self.records:
            return '<error code="idDoesNotExist"/>'
        return f"<GetRecord>{oai_record(identifier, self.records[id], self.datestamps[id])}</GetRecord>"

    def oai(self, content):
        root = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        return f"{root}<responseDate>{self.now}</responseDate>{content}</OAI-PMH>"

    def _list(self, request):
        if request["verb"] == "Identify":
            return f"<Identify><granularity>{self.granularity}</granularity></Identify>"
        if token := request.get("resumptionToken"):
            if token not in self.tokens or request.keys() - {"verb", "resumptionToken", "accessToken"}:
                return '<error code="badResumptionToken">expired</error>'
            left = self.tokens[token]
        else:
            since, until = request.get("from", ""), request.get("until", "")
            lengths = {len(time) for time in (since, until) if time}
            if len(lengths) > 1 or max(lengths, default=0) > len(self.granularity):
                return '<error code="badArgument">granularity</error>'
            left = [id for id, time in self.datestamps.items() if since <= time and time[: len(until)] <= until]
        if not left:
            return '<error code="noRecordsMatch"/>'
        if len(left) > (self.most_records or len(left)):
            return 413, {}
        size = self.sizes.get(token, len(left))
        token = f"t+{len(self.requests)} &" if left[PAGE:] else ""
        self.tokens[token], self.sizes[token] = left[PAGE:], size
        page = "".join(oai_record(f"oai:x:key-{id}", self.records[id], self.datestamps[id]) for id in left[:PAGE])
        start = f'<resumptionToken completeListSize="{size}">' if self.announces else "<resumptionToken>"
        return f"<ListRecords>{page}{start}{token.replace('&', '&amp;')}</resumptionToken></ListRecords>"

    def _search(self, request):
        wanted, start = (
            re.findall(r'(?:id|idn|ppn|number)="(?:\(DE-605\))?(.*?)"', request["query"]),
            int(request["startRecord"]),
        )
        found = [record for id, record in self.records.items() if id in wanted or request["query"] == "all"]
        page = "".join(f"<record><recordData>{each}</recordData></record>" for each in found[start - 1 :][:PAGE])
        content = f"<records>{page}</records>" if page else diagnostic(61, "out of range") * (start > 1)
        return sru(f"<numberOfRecords>{len(found)}</numberOfRecords>{content}")


@contextmanager
def serving_library():
    library = Library()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            library.agents.add(self.headers["User-Agent"])
            answer = library.answer(dict(parse_qsl(urlsplit(self.path).query)))
            if answer is None:
                return
            status, headers = answer if isinstance(answer, tuple) else (200, {})
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            if status == 200:
                self.wfile.write(answer.encode())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        library.url = f"http://127.0.0.1:{server.server_port}/catalogue"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield library
        finally:
            server.shutdown()
            thread.join()
