;;; session.el --- Uses the package in a real Emacs -*- lexical-binding: t -*-

(package-initialize)
(require 'ert)
(require 'mmixls)

(defun session-visit (text)
  "Visit a new file that holds TEXT."
  (let ((file (expand-file-name "a b.mms" (make-temp-file "mmixls" t))))
    (write-region text nil file nil 'quiet)
    (find-file file)))

(defun session-await (condition)
  "Return the first value of CONDITION that is not nil, within a minute."
  (let ((deadline (+ (float-time) 60)) value)
    (while (and (not (setq value (funcall condition))) (< (float-time) deadline))
      (accept-process-output nil 0.1))
    value))

(ert-deftest comments-follow-the-fields ()
  (session-visit "Main\tBYTE\t\"a b\",5%2 it's prose\n SWYM\n")
  (font-lock-ensure)
  (should (equal (mapcar (lambda (word)
                           (goto-char (point-min))
                           (search-forward word)
                           (get-text-property (1- (point)) 'face))
                         '("BYTE" "a b" "%2" "prose" "SWYM"))
                 '(font-lock-keyword-face font-lock-string-face nil font-lock-comment-face
                                          font-lock-keyword-face))))

(ert-deftest eglot-shows-a-diagnostic-and-a-hover ()
  (require 'eglot)
  (setq eglot-sync-connect 30)
  (session-visit "n IS 42\nMain MOV $1,n\n")
  (call-interactively #'eglot)
  (flymake-start)
  (should (string-match-p "not an opcode" (flymake-diagnostic-text (car (session-await #'flymake-diagnostics)))))
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (should (string-match-p ":n = 42" (session-await (lambda () shown)))))
  (eglot-shutdown (eglot-current-server)))

(ert-deftest lsp-mode-shows-a-hover ()
  (require 'lsp-mode)
  (setq lsp-auto-guess-root t lsp-auto-configure nil lsp-restart 'ignore)
  (session-visit "n IS 42\n")
  (lsp)
  (should (session-await (lambda () (lsp-feature? "textDocument/hover"))))
  (should (string-match-p ":n = 42" (format "%s" (lsp-request "textDocument/hover" (lsp--text-document-position-params))))))

(ert-deftest dap-mode-stops-at-a-breakpoint ()
  (require 'dap-mode)
  (session-visit "Main SET $1,7\n SWYM\n TRAP\n")
  (forward-line)
  (dap-breakpoint-add)
  (dap-debug (copy-sequence (cdr (assoc "MMIX: this file" dap-debug-template-configurations))))
  (let ((frame (session-await (lambda () (and (dap--cur-session) (dap--debug-session-active-frame (dap--cur-session)))))))
    (should (equal (list (gethash "name" frame) (gethash "line" frame)) '("Main" 2)))))

(ert-run-tests-batch-and-exit)
