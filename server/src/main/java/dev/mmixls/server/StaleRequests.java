package dev.mmixls.server;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/**
 * Ends the requests that an edit has superseded, where the editor has declared that it asks again.
 * Any other request is answered for its own version, unless the editor cancels it.
 */
final class StaleRequests {
  private record Pending(String file, CompletableFuture<?> answer, ResponseErrorCode code) {}

  private final EditorConnection client;
  private final Set<Pending> pending = ConcurrentHashMap.newKeySet();

  StaleRequests(EditorConnection client) {
    this.client = client;
  }

  void watch(String method, String file, CompletableFuture<?> answer) {
    if (client.retriesOnContentModified(method)) {
      add(new Pending(file, answer, ResponseErrorCode.ContentModified));
    } else if (method.startsWith(SemanticTokenRequests.FAMILY)
        && client.declares("textDocument.semanticTokens.serverCancelSupport")) {
      add(new Pending(file, answer, ResponseErrorCode.ServerCancelled));
    }
  }

  private void add(Pending request) {
    pending.add(request);
    var unused = request.answer().whenComplete((result, failure) -> pending.remove(request));
  }

  void supersede(String file) {
    for (Pending request : pending) {
      if (request.file().equals(file)) {
        ResponseError error = new ResponseError(request.code(), "The document has changed.", null);
        request.answer().completeExceptionally(new ResponseErrorException(error));
      }
    }
  }
}
