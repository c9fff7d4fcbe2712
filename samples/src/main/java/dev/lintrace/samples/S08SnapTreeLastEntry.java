package dev.lintrace.samples;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * {@link SnapTreeMap#lastEntry} can return an entry that the map never held.
 *
 * <pre>put(4, 4); put(2, 2), then lastEntry() ‖ put(6, 6); remove(4)</pre>
 *
 * <p>The reader finds that 4 has no right child. Then 4 gets one, and so its removal only clears
 * its value. The reader goes on to read that value, and returns 4=null.
 */
public final class S08SnapTreeLastEntry implements Round {
  private final NavigableMap<Integer, Integer> map = new SnapTreeMap<>();
  private Map.@Nullable Entry<Integer, Integer> last;

  private S08SnapTreeLastEntry() {
    map.put(4, 4);
    map.put(2, 2);
  }

  public static void main(String[] args) {
    Stress.untilSeen(args, S08SnapTreeLastEntry::new);
  }

  @Override
  public void first() {
    last = map.lastEntry();
  }

  @Override
  public void second() {
    map.put(6, 6);
    map.remove(4);
  }

  @Override
  public boolean impossible() {
    return !Map.entry(4, 4).equals(last) && !Map.entry(6, 6).equals(last);
  }
}
