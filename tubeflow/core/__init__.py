"""Machinery that knows no report. Internal: its names may change in any release."""
