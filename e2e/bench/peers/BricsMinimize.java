import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one regex a line, with %XXXX for a character, and prints the best time and the states of its minimal DFA. */
public class BricsMinimize {
  static final double REPEAT_WITHIN_MS = 400;
  static final int MAX_REPEATS = 5;

  public static void main(String[] arguments) throws Exception {
    List<String> regexes = Files.readAllLines(Path.of(arguments[0])).stream().map(BricsMinimize::decode).toList();
    // The first pass only warms the compiler up.
    for (String regex : regexes) minimalStates(regex);
    for (String regex : regexes) {
      double best = Double.MAX_VALUE;
      double spent = 0;
      int states = 0;
      for (int repeats = 0; repeats < MAX_REPEATS && spent <= REPEAT_WITHIN_MS; repeats++) {
        double started = threadMs();
        states = minimalStates(regex);
        double ms = threadMs() - started;
        best = Math.min(best, ms);
        spent += ms;
      }
      System.out.println(best + " " + states);
    }
  }

  static int minimalStates(String regex) {
    Automaton automaton = new RegExp(regex, RegExp.EMPTY).toAutomaton();
    automaton.minimize();
    return automaton.getNumberOfStates();
  }

  static String decode(String line) {
    return Pattern.compile("%(....)")
        .matcher(line)
        .replaceAll(found -> Matcher.quoteReplacement("\\" + (char) Integer.parseInt(found.group(1), 16)));
  }

  static double threadMs() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
  }
}
