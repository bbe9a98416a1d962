"""Tests for Windows Python, which .ci/windows/run starts by name under Wine. None of them involves Excel."""
