"""Measures the EATF beside Kamailio: see docs/performance.md."""
