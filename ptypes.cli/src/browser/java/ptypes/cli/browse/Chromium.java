package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium from the PATH, which reaches nothing but the loopback address. */
final class Chromium implements AutoCloseable {
  /** Ample for loading SQL on a busy machine, and less than the server's time limit. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final ChromeDriver driver;

  Chromium(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--window-size=1360,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // It refuses to start otherwise.
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  private static File onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(names[0] + " is not on the PATH"))
        .toFile();
  }

  /** Loads a view afresh, and waits until it has all its data. */
  void open(Served served, String fragment) {
    driver.get("about:blank");
    driver.get(served.address() + fragment);
    awaitRest();
  }

  /** Waits for the view of the present URL. */
  void awaitRest() {
    // A change of the URL is told to the page in a task of its own.
    driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
    await(() -> texts("main[aria-busy=false]:not(:has([aria-busy=true]))").size(), 1);
  }

  void leave() {
    driver.get("about:blank");
  }

  void reload() {
    driver.navigate().refresh();
    awaitRest();
  }

  void back() {
    driver.navigate().back();
    awaitRest();
  }

  String fragment() {
    return (String) run("return location.hash");
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Presses keys one after the other, and lets the page answer each. */
  void press(CharSequence... keys) {
    for (CharSequence key : keys) {
      new Actions(driver).sendKeys(key).perform();
      awaitRest();
    }
  }

  void pressWithControl(CharSequence key) {
    startWithControl(key);
    awaitRest();
  }

  void startWithControl(CharSequence key) {
    new Actions(driver).keyDown(Keys.CONTROL).sendKeys(key).keyUp(Keys.CONTROL).perform();
  }

  void click(String selector) {
    await(() -> clickIfThere(selector), true);
    awaitRest();
  }

  private boolean clickIfThere(String selector) {
    try {
      return driver.findElements(By.cssSelector(selector)).stream()
          .findFirst()
          .map(
              element -> {
                element.click();
                return true;
              })
          .orElse(false);
    } catch (StaleElementReferenceException _) {
      return false;
    }
  }

  List<String> texts(String selector) {
    Object texts =
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String.class::cast).toList();
  }

  String text(String selector) {
    return String.join("|", texts(selector));
  }

  /** Returns the cells under a heading of the table. */
  List<String> column(String name) {
    int index = texts(".grid thead th:not(.gutter) .name").indexOf(name);
    return index < 0 ? List.of() : texts(".grid tbody td:nth-of-type(" + (index + 1) + ")");
  }

  /** Returns whether the canvas has been painted. */
  boolean showsChart() {
    return (Boolean)
        run(
            """
            const canvas = document.querySelector('canvas');
            return Boolean(canvas?.width && canvas.height) && canvas.getContext('2d')
              .getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
            """);
  }

  void prefer(String colourScheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  /** Returns the script errors and breaches of the page's policy since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .filter(message -> !message.matches("(?s)\\S*/api/\\S* - Failed to load resource.*"))
        .toList();
  }

  <T> void await(Supplier<T> actual, T expected) {
    long start = System.nanoTime();
    T last = actual.get();
    while (!expected.equals(last) && System.nanoTime() - start < PATIENCE.toNanos()) {
      driver.executeAsyncScript("setTimeout(arguments[0], 30)");
      last = actual.get();
    }
    assertThat(last).as(() -> "at " + fragment() + ": " + text(".problem")).isEqualTo(expected);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
