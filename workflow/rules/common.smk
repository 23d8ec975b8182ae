from quakelife.config import needs
from quakelife.config.base import part
from quakelife.workflow.jobs import RUN_STAGE, Jobs
from quakelife.workflow.plan import Plan

jobs = Jobs(workflow, config)
study, settings = jobs.study, jobs.settings
order, order_for, work, log = jobs.order, jobs.order_for, jobs.work, jobs.log

PLAN = Plan.of(settings, jobs.orders / "plan.json")
# An inventory may have no case that goes through the rules for cities.
IN_FULL = bool(PLAN.tables["cases"]["city"])
USES_SOURCES, USES_CATALOG = needs.uses_sources(settings), needs.uses_catalog(settings)

# What many rules read, and what many are given.
SOURCES = {"sources": "sources" if USES_SOURCES else None}
JOINED = {"sites": "sites", "hazard": "hazard", "damage": "damage"}
PAGES = {"config": settings, "fingerprint": study.fingerprint}

# The folders that a run publishes. Each rule file adds its own.
RESULTS = []
