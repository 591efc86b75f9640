"""What axe finds on a page, and whether the page scrolls sideways."""

from axe_playwright_python.sync_playwright import Axe

WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]

# The whole page is measured, unfolded. Then, as axe's time goes by elements, it is thinned: like rows are left out, and
# so are the insides of formulas and drawings, which keep their size and their names.
AUDIT = """async (tags) => {
    const all = (selector, within = document) => [...within.querySelectorAll(selector)];
    const overflow = () => document.documentElement.scrollWidth - innerWidth;
    all("main details").forEach(each => each.open = true);
    overflow();
    await document.fonts.ready;
    const found = overflow() > 0 ? ["scrolls sideways"] : [];

    for (const [formula, {width, height}] of all("math").map(each => [each, each.getBoundingClientRect()])) {
        Object.assign(formula.style, {width: `${width}px`, height: `${height}px`});
        formula.replaceChildren(formula.textContent);
    }
    all("svg[viewBox] > :not(title, desc, symbol, a)").forEach(each => each.remove());
    const name = each => `${each.localName}.${each.getAttribute("class")}`;
    for (const parent of all("main, main *")) {
        const counts = {};
        for (const row of all(":scope > :is(li, tr, option, section, article, details, p, .pick)", parent)) {
            const inside = all("*", row), kind = [name(row), ...[...new Set(inside.map(name))].sort()].join();
            if ((counts[kind] = (counts[kind] ?? 0) + 1) > (inside.length > 25 ? 1 : 2)) row.remove();
        }
    }
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));

    const rules = {"target-size": {enabled: true}};
    const options = {runOnly: tags, rules, resultTypes: ["violations"], preload: false, selectors: false};
    const {violations} = await axe.run(options);
    return [...found, ...violations.map(({id, nodes}) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 160)}`)];
}"""


def faults(page):
    return page.evaluate(AUDIT, WCAG)


def with_axe(page):
    page.add_init_script(Axe().axe_script)
    return page
