"""The selection and scaling of ground motions (2.5), and the mean of their results (5.7.4, 5B.4.2)."""

from regulation.record_rules import RecordRules

RULES = RecordRules(
    clause="2.5",
    clauses={
        "count": "2.5.1.3",
        "earthquakes": "2.5.1.3",
        "single": "2.5.2.1(a)",
        "pair": "2.5.2.1(b)",
        "artificial": "2.5.1.2",
        "peaks": "5.7.4",
    },
    least_count=11,
    count_for_mean=11,
    most_per_earthquake=3,
    period_factors=(0.2, 1.5),
    single_share=1.0,
    srss_share=1.3,
    accepts_artificial=False,  # 2.5.1.2 takes only simulations of the site's own source, path and soil
)
