package ptypes.cli.browse.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Admits those who were given the address. The token is in the path and not in a cookie, which a
 * browser would also send to every other port of this machine.
 */
final class Gate {
  private static final int TOKEN_BYTES = 16;

  /**
   * A site whose name is made to resolve to this machine still sends that name. The port is left
   * open, since a tunnel may have another.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:[0-9]{1,5})?");

  private final String token;

  Gate() {
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  String base() {
    return "/" + token + "/";
  }

  boolean knowsHost(Headers headers) {
    List<String> hosts = headers.get("Host");
    return hosts != null && hosts.size() == 1 && LOOPBACK.matcher(hosts.getFirst()).matches();
  }

  /** Returns what follows the token in a path, or null if the path does not start with it. */
  @Nullable String afterToken(String path) {
    int end = 1 + token.length();
    boolean hasToken =
        path.length() >= end
            && MessageDigest.isEqual(
                ("/" + token).getBytes(UTF_8), path.substring(0, end).getBytes(UTF_8));
    return hasToken ? path.substring(end) : null;
  }
}
