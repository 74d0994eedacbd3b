"""Signing in and out."""

import re

from starlette.responses import Response

from ontoshelf.web.curators import SESSION_SECONDS, plain_name
from ontoshelf.web.visit import COOKIE, Visit

_RETURNS = re.compile(r"review|parse(/[0-9a-f]{32})?|quality/set-aside")


def form(visit: Visit) -> Response:
    return visit.page("sign_in", error="")


def sign_in(visit: Visit) -> Response:
    visit.require_own_site()
    if not visit.site.curators.is_token(str(visit.form.get("token", "")).strip()):
        return visit.page("sign_in", 403, error="That is not the curators’ token.")
    wanted = visit.argument("next")
    response = visit.redirect(wanted if _RETURNS.fullmatch(wanted) else "review")
    session = visit.site.curators.sign_in(plain_name(visit.argument("author")))
    # With no path, a browser keeps the cookie to this site's prefix, whatever a proxy has made of that.
    secure = visit.request.url.scheme == "https"
    response.set_cookie(COOKIE, session, SESSION_SECONDS, path=None, secure=secure, httponly=True, samesite="lax")
    return response


def sign_out(visit: Visit) -> Response:
    if visit.curator:
        visit.require_curator()
        visit.site.curators.sign_out(visit.request.cookies[COOKIE])
    return visit.redirect()
