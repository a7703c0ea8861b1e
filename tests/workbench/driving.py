"""A workbench on a loopback port of its own, and a browser that uses it. The benchmark and the pictures use them
too."""

import shutil
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"]
FLAGS += ["--disable-gpu-compositing"]  # or the whole page is drawn through the imitated graphics card


@contextmanager
def served(path, *flags, **options):
    """The address that the command prints."""
    command = [sys.executable, "-m", "hullkit", "serve", str(path), *(flags or ["--no-browser"])]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        yield browser
        browser.close()


class Bench:
    """The page, as a user works it. `faults` are its errors, and its requests to anywhere else."""

    def __init__(self, browser, address, **options):
        self.page = page = browser.new_page(viewport={"width": 1600, "height": 950}, **options)
        self.faults, origin = [], address.partition("?")[0]
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("console", lambda said: said.type == "error" and self.faults.append(said.text))
        page.on(
            "request", lambda sent: sent.url.removeprefix("blob:").startswith(origin) or self.faults.append(sent.url)
        )
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(address)

    def settled(self):
        self.page.wait_for_selector("body.open[data-busy=false]:not([data-changing=true])")
        return self

    def pick(self, group, name):
        self.page.locator(f"#{group}").get_by_role("button", name=name, exact=True).click()
        return self.settled()

    def enter(self, selector, value):
        self.page.fill(selector, str(value))
        self.page.locator(selector).blur()
        return self.settled()

    def click(self, selector):
        self.page.click(selector)
        return self.settled()

    @property
    def text(self):
        return self.page.input_value("#editor textarea")

    def figures(self, panel, part="b"):
        rows = self.page.locator(f"#{panel} .figures > div")
        return dict(
            rows.evaluate_all(f"rows => rows.map(row => [row.dataset.key, row.querySelector('{part}').textContent])")
        )

    def point_at_line(self, view, across, down):
        """Bring the pointer in from the right, from these shares of a view, until it finds a line."""
        box = self.page.locator(f"#{view}").bounding_box()
        y = box["y"] + down * box["height"]
        for x in range(int(box["x"] + across * box["width"]), int(box["x"]), -4):
            self.page.mouse.move(x, y)
            if self.page.inner_text("#pointer"):
                return x, y
        raise AssertionError("No line is there.")

    def drag(self, view, across, down, by):
        x, y = self.point_at_line(view, across, down)
        self.page.mouse.down()
        self.page.mouse.move(x + by[0], y + by[1], steps=3)
        self.page.mouse.up()
        return self.settled()
