def press(page, selector):
    with page.expect_navigation():
        page.locator(selector).first.click()
