"""The selection and scaling of ground motions, and the rule of three or seven records (2.9)."""

from regulation.record_rules import RecordRules

RULES = RecordRules(
    clause="2.9",
    clauses={
        "count": "2.9.1, 2.9.2",
        "duration": "2.9.1(a)",
        "zero period": "2.9.1(b)",
        "single": "2.9.1(c)",
        "pair": "2.9.1(c)",
        "artificial": "2.9.1",
        "peaks": "2.9.3",
    },
    least_count=3,
    count_for_mean=7,
    most_per_earthquake=None,
    period_factors=(0.2, 2.0),
    single_share=0.9,
    srss_share=None,
    zero_period_share=1.0,
    duration_seconds=15.0,
    duration_periods=5.0,
    accepts_artificial=True,
)
