"""The list of plates, and their small pictures."""

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from nomograms.api.cards import FILLERS, Shelf, is_found
from nomograms.files.shipped import names_a_file
from nomograms.formulas.units import check_system
from nomograms.web.folder import own_files
from nomograms.web.messages import Job
from nomograms.web.site import MEDIA, Site
from nomograms.web.workers import CHARTS, PICTURES

MOST_OWN_FILES = 300  # that are listed


class Plates:
    """What is built in is remembered while the server runs."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self._shelves: dict[str | None, list[Shelf]] = {}
        self._pictures: dict[tuple[str, str | None], bytes] = {}

    async def page(self, request: Request) -> Response:
        units, search = _units(request), request.query_params.get("q", "")
        stamp, workers = await self.site.stamp(), self.site.workers
        if units not in self._shelves:
            self._shelves[units] = await workers.do(CHARTS, Job("catalogue.built_in", (units,)))
        paths = await run_in_threadpool(own_files, self.site.folder)
        names = [path.relative_to(self.site.folder).as_posix() for path in paths if path.suffix.lower() == ".toml"]
        own = await workers.do(CHARTS, Job("catalogue.own", (names[:MOST_OWN_FILES], units)))
        return self.site.page(
            "plates",
            shelves=[each for each in (own, *self._shelves[units]) if each.cards],
            units=units,
            search=search,
            fillers=FILLERS,
            is_found=lambda shelf, card: is_found(shelf, card, search),
            ticked=request.query_params.getlist("plates"),
            unlisted=max(len(names) - MOST_OWN_FILES, 0),
            stamp=stamp,
        )

    async def picture(self, request: Request) -> Response:
        name, units = request.path_params["name"], _units(request)
        data = self._pictures.get((name, units))
        if not data:
            data = await self.site.workers.do(PICTURES, Job("charts.picture", (name, units)))
            if not names_a_file(name) and name == name.strip().lower():
                self._pictures[name, units] = data
        return Response(data, media_type=MEDIA[".svg"])

    async def files(self, request: Request) -> Response:
        return JSONResponse({"stamp": await self.site.stamp()})


def _units(request: Request) -> str | None:
    typed = request.query_params.get("units")
    return check_system(typed) if typed else None
