"""Helpers for the scripts of test_standard_library.py."""

import asyncio
import concurrent.futures
import datetime
import multiprocessing
import os
import pickle
import queue
import sys
import threading
import time


def outcome(function, *args, **kwargs):
    try:
        print(function(*args, **kwargs))
    except Exception as error:
        print(type(error).__name__)


def work(seconds):
    if os.name == "nt":
        real = getattr(time.monotonic, "__wrapped__", time.monotonic)
    else:
        real = lambda: os.times().elapsed
    end = real() + seconds
    while real() < end:
        pass
    return "worked"
