package dev.lintrace.e2e.coexistence;

import static dev.lintrace.e2e.coexistence.PortableQueueClient.expect;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;
import static org.mockito.Mockito.withSettings;

import java.util.Queue;
import org.mockito.MockMakers;

/** Mocks and spies of {@link PortableQueue} that answer as no queue would, beside real ones. */
public final class Mocked {
  /** The one that is spied on, and one that is made after its class was mocked. */
  public static final int REAL_QUEUES = 2;

  private Mocked() {}

  static void run() {
    stub(mock(PortableQueue.class));
    stub(mock(PortableQueue.class, withSettings().mockMaker(MockMakers.SUBCLASS)));
    PortableQueue original = new PortableQueue();
    PortableQueueClient.use(original);
    stubInside(spy(original));
    stubInside(
        mock(
            PortableQueue.class,
            withSettings().useConstructor().defaultAnswer(CALLS_REAL_METHODS)));
    PortableQueueClient.use(new PortableQueue());
  }

  private static void stub(Queue<String> mock) {
    when(mock.poll()).thenReturn("never offered");
    expect("never offered", mock.poll());
    verify(mock).poll();
    verifyNoMoreInteractions(mock);
  }

  private static void stubInside(Queue<String> spy) {
    doReturn("never offered").when(spy).peek();
    expect(true, spy.offer("a"));
    expect("never offered", spy.poll());
    verify(spy).peek();
  }
}
