package org.ostwald.procedure.capillary;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;

/** Follows a bead in each of some cells at once, and then has each judged. */
final class Reading implements Activity {
  private final Lab lab;
  private final List<Follower> followers;
  private final Consumer<Bead> judge;

  Reading(Lab lab, List<Follower> followers, Consumer<Bead> judge) {
    this.lab = lab;
    this.followers = followers;
    this.judge = judge;
    lab.measuring(true);
  }

  @Override
  public boolean advance() {
    boolean done = true;
    for (int i = 0; i < followers.size(); i++) {
      followers.get(i).advance(!anyAsking());
      done &= followers.get(i).done();
    }
    if (done) {
      lab.measuring(false);
      followers.forEach(follower -> judge.accept(follower.bead()));
    }
    return done;
  }

  private boolean anyAsking() {
    for (int i = 0; i < followers.size(); i++) {
      if (followers.get(i).asking()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String detail() {
    return followers.stream().map(Follower::describe).collect(Collectors.joining(". "));
  }

  @Override
  public double remainingSeconds() {
    return followers.stream().mapToDouble(Follower::remainingSeconds).max().orElse(0);
  }
}
