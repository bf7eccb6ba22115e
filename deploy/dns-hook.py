#!/usr/bin/env python3
"""A receiver for a Trove hook: keeps a PowerDNS zone's A records in step with a collection of servers. See docs/hooks.md."""
import hashlib, hmac, json, os, re, urllib.request
from http.server import BaseHTTPRequestHandler, HTTPServer

SECRET, ZONE = os.environ["HOOK_SECRET"].encode(), os.environ["ZONE"]
ZONE_URL = f"{os.environ['PDNS_URL']}/api/v1/servers/localhost/zones/{ZONE}."


def record(item):
    """An item's DNS name and address, or None if it lacks either."""
    if item and item["data"].get("address") and re.fullmatch(r"[A-Za-z0-9-]{1,63}", item["name"]):
        return f"{item['name'].lower()}.{ZONE}.", item["data"]["address"]


def update(old, new):
    changes = []
    if old and (not new or old[0] != new[0]):
        changes.append({"name": old[0], "type": "A", "changetype": "DELETE"})
    if new and new != old:
        changes.append({"name": new[0], "type": "A", "changetype": "REPLACE", "ttl": 300, "records": [{"content": new[1]}]})
    if changes:
        headers = {"X-API-Key": os.environ["PDNS_KEY"], "Content-Type": "application/json"}
        body = json.dumps({"rrsets": changes}).encode()
        urllib.request.urlopen(urllib.request.Request(ZONE_URL, body, headers, method="PATCH"), timeout=10).close()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.send_response(self.receive(self.rfile.read(int(self.headers.get("Content-Length", 0)))))
        self.end_headers()

    def receive(self, body):
        signature = "sha256=" + hmac.new(SECRET, body, hashlib.sha256).hexdigest()
        if not hmac.compare_digest(signature.encode(), self.headers.get("X-Trove-Signature", "").encode()):
            return 401
        event = json.loads(body)
        try:
            update(record(event.get("before")), record(event.get("after")))
        except OSError as error:
            # Trove gives up on 422, and tries again after 502.
            return 422 if getattr(error, "code", None) == 422 else 502
        return 204


HTTPServer(("127.0.0.1", int(os.environ.get("PORT", 9000))), Receiver).serve_forever()
