package dev.mmixls.server;

import java.util.Map;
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
  private record Pending(String file, ResponseErrorCode code) {}

  private final EditorConnection client;
  private final Map<CompletableFuture<?>, Pending> pending = new ConcurrentHashMap<>();

  StaleRequests(EditorConnection client) {
    this.client = client;
  }

  void watch(String method, String file, CompletableFuture<?> answer) {
    if (client.retriesOnContentModified(method)) {
      pending.put(answer, new Pending(file, ResponseErrorCode.ContentModified));
    } else if (method.startsWith(SemanticTokenRequests.FAMILY)
        && client.declares("textDocument.semanticTokens.serverCancelSupport")) {
      pending.put(answer, new Pending(file, ResponseErrorCode.ServerCancelled));
    }
    var unused = answer.whenComplete((result, failure) -> pending.remove(answer));
  }

  void supersede(String file) {
    pending.forEach(
        (answer, request) -> {
          if (request.file().equals(file)) {
            answer.completeExceptionally(
                new ResponseErrorException(
                    new ResponseError(request.code(), "The document has changed.", null)));
          }
        });
  }
}
