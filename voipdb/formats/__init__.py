"""Readers of users' files, and writers for people and for other programs."""
