package org.ostwald.hal.signal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A rig's channels, in the order of the arrays that a {@link Rack} exchanges. */
public final class Layout {
  /** The index of a channel that this rig lacks. */
  public static final int ABSENT = -1;

  private final List<Channel> inputs;
  private final List<Channel> outputs;
  private final Map<String, Integer> inputIndex;
  private final Map<String, Integer> outputIndex;

  public Layout(List<Channel> inputs, List<Channel> outputs) {
    this.inputs = List.copyOf(inputs);
    this.outputs = List.copyOf(outputs);
    inputIndex = index(inputs);
    outputIndex = index(outputs);
  }

  public List<Channel> inputs() {
    return inputs;
  }

  public List<Channel> outputs() {
    return outputs;
  }

  /** The index of an input, or {@link #ABSENT}. */
  public int input(String name) {
    return inputIndex.getOrDefault(name, ABSENT);
  }

  /** The index of an output, or {@link #ABSENT}. */
  public int output(String name) {
    return outputIndex.getOrDefault(name, ABSENT);
  }

  private static Map<String, Integer> index(List<Channel> channels) {
    Map<String, Integer> index = new HashMap<>();
    for (Channel channel : channels) {
      index.put(channel.name(), index.size());
    }
    return index;
  }
}
