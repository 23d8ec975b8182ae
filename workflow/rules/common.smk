# What each rule reads, its settings and its resources are declared in quakelife.workflow.steps.
from functools import cache

from quakelife.report.words import Words
from quakelife.workflow.jobs import RUN_STAGE, Jobs

japanese = cache(lambda: Words("ja"))
jobs = Jobs(workflow, config, translated=lambda name: japanese().phrase(name))
study, settings = jobs.study, jobs.settings
work, log = jobs.work, jobs.log
