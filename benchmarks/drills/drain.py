"""Drains the node in whose network namespace it runs, as an operator at the console does. Standard input has the login."""

import json
import sys
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

CONSOLE = "http://127.0.0.1:8080/hawtio/"

name, password = sys.stdin.read().split()
browser = build_opener(HTTPCookieProcessor(), ProxyHandler({}))
browser.open(CONSOLE)
browser.open(CONSOLE + "j_security_check", urlencode({"j_username": name, "j_password": password}).encode())
order = json.dumps({"type": "exec", "mbean": "eatf:type=Node", "operation": "drain"}).encode()
reply = json.load(browser.open(Request(CONSOLE + "jolokia", order, {"Content-Type": "application/json"})))
sys.exit(0 if reply["status"] == 200 else f"the drain was refused: {reply}")
