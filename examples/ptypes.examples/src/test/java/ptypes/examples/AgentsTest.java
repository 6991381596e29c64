package ptypes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import org.junit.jupiter.api.Test;

class AgentsTest {
  @Test
  void theTourPrintsWhatItsCommentsPromise() throws Exception {
    Output output =
        Output.of(
            () -> {
              Agents.main();
              return 0;
            });

    assertThat(output.err()).isEmpty();
    // A line that is not equal is tried as a regular expression.
    assertLinesMatch(
        """
        # An empty store
        fields of Agent: []

        # Fields
        at first: null, age 0, weight 0.0
        a year on: James Bond, age 28, weight 104.75
        after a rollback: James Bond, age 28, weight 104.75

        # Strings
        interned: [James Bond]

        # Without the interfaces
        age: int = 29
        name: String = James Bond
        weight: double = 104.75

        # Lists and dicts
        keys: [Bill Tanner, Felix Leiter, Miss Moneypenny]
        Felix Leiter, age 31, weight 0.0
        Miss Moneypenny, age 23, weight 57.3
        Bill Tanner, age 57, weight 0.0

        # How long objects last
        refused: The transaction on .*service.ptypes has ended.*
        through a ref: Felix Leiter
        refused: .*service.ptypes is closed

        # Collections of values
        ints: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
        halves: [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5]
        code names: {7=Bond}
        a NUL does not end a string: 7 chars

        # Named types, built in code
        [agents: ListOfAgents, agentsByName: AgentsByName, aliases: Aliases, passwords: Passwords]
        refused: Service.passwords: expected Passwords, found Aliases
        as a Service: Q, age 0, weight 0.0

        # Wrong definitions
        refused: Bad .* Dict takes 2 type parameters, found 3
        refused: Bad must be made as a container, which String is not
        """
            .lines()
            .toList(),
        output.out());
  }
}
