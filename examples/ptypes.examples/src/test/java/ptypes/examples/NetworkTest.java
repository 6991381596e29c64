package ptypes.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NetworkTest {
  @Test
  void countsAndSumsTheTwoHopMatches() throws Exception {
    Output output =
        Output.of(
            () -> {
              Network.main();
              return 0;
            });

    assertThat(output.err()).isEmpty();
    assertThat(output.out())
        .containsExactly(
            "6 nodes, 8 edges. People whom Alice knows have worked on:",
            "  compiler: people 2, commits 160",
            "  editor: people 1, commits 15",
            "Bob leaves, and his edges go with him.",
            "5 nodes, 5 edges. People whom Alice knows have worked on:",
            "  compiler: people 1, commits 40");
  }
}
