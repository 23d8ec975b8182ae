"""What quakelife changes in Snakemake's scheduling."""

import pytest
from snakemake.cli import parse_args
from snakemake.settings.types import SchedulingSettings

from quakelife.workflow.jobs import lift_default_rate_limit


@pytest.mark.parametrize(
    ("options", "is_kept"), [([], False), (["--max-jobs-per-timespan", "200/1m"], True)]
)
def test_only_the_users_own_limit_on_starting_jobs_is_kept(options, is_kept):
    limit = parse_args(options)[1].max_jobs_per_timespan
    scheduling = SchedulingSettings(max_jobs_per_timespan=limit)
    lift_default_rate_limit(scheduling)
    assert scheduling.max_jobs_per_timespan is (limit if is_kept else None)
