;;; mmixls.el --- MMIX and MIX with the mmixls server and debugger -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages

;;; Commentary:

;; Major modes for MMIXAL and for GNU as for MMIX; Emacs has its own for MIXAL.
;; Loading this file also tells Eglot, lsp-mode, dap-mode and dape, whichever
;; are in use, how to start mmixls for all three.

;;; Code:

(require 'seq)

(defgroup mmixls nil
  "MMIX assembly language."
  :group 'languages)

(defcustom mmixls-command "mmixls"
  "The launcher, by name on variable `exec-path' or by path."
  :type 'string)

(defconst mmixls--languages
  '((mmixal-mode . "mmixal") (mmix-gas-mode . "mmix-gas") (mixal-mode . "mixal"))
  "Each major mode with the language id that the server knows it by.")

(defconst mmixls--statement
  (rx (or line-start ";")
      (group (* (any word ":_"))) (+ blank) (group (+ word))
      (? (+ blank) (or (seq "\"" (* (not (any "\"\n"))) "\"") (seq "'" nonl "'") (any word ":_#@$+~&(-"))
         (* (or (seq "\"" (* (not (any "\"\n"))) "\"") (seq "'" nonl "'") (not (any " \t;\n")))))
      (* blank))
  "A label, an opcode and operands, with the blanks after them.")

(defun mmixls--mark-comments (start end)
  "Mark the comments and strings between START and END.
A comment is whatever follows the operands, with or without a mark."
  (goto-char start)
  (while (< (point) end)
    (let ((more (looking-at mmixls--statement)))
      (while more
        (let ((next (match-end 0)))
          (goto-char (match-end 2))
          (while (re-search-forward "\"[^\"]*\"\\|'.'" next t)
            (mmixls--fence (match-beginning 0) (1- (match-end 0)) "|"))
          (goto-char next))
        (setq more (and (eq (char-after) ?\;) (looking-at mmixls--statement)))))
    (when (bolp)
      (skip-chars-forward "[:word:]:_"))
    (unless (or (eolp) (= (line-end-position) (point-max)))
      (mmixls--fence (point) (line-end-position) "!"))
    (forward-line)))

(defun mmixls--fence (from to syntax)
  "Give the characters at FROM and TO the fence SYNTAX."
  (dolist (place (list from to))
    (put-text-property place (1+ place) 'syntax-table (string-to-syntax syntax))))

(defconst mmixls--operand-faces
  '(("\\$[0-9]+" . font-lock-variable-name-face)
    ("#[[:xdigit:]]+" . font-lock-constant-face)))

(defun mmixls--type-in-fields ()
  "Make RET go to the label field, and TAB to the next one."
  (setq-local indent-tabs-mode t)
  (setq-local tab-width 8)
  (setq-local tab-stop-list nil)
  (setq-local tab-always-indent t)
  ;; Indenting a line would turn its label into an opcode.
  (electric-indent-local-mode -1)
  (setq-local electric-indent-inhibit t)
  (setq-local indent-line-function #'tab-to-tab-stop))

(defun mmixls--set-up-mixal ()
  "Set Emacs's own mode for MIXAL up for typing in fields.
TAB keeps to the columns of punched cards if most statements do."
  (mmixls--type-in-fields)
  ;; The mode's own rule for labels stops at an underscore.
  (font-lock-add-keywords
   nil '(("^[[:alnum:]]*_[[:alnum:]_]*" . 'mixal-font-lock-label-face)))
  (when (> (* 2 (how-many "^[^*\t\n][^\t\n]\\{9\\} [[:alpha:]]" (point-min) (point-max)))
           (how-many "^[^*\n].*[[:alpha:]]" (point-min) (point-max)))
    (setq-local indent-tabs-mode nil)
    (setq-local tab-stop-list '(11 16 24 32))))

(add-hook 'mixal-mode-hook #'mmixls--set-up-mixal)

(defun mmixls--set-up-fields ()
  "Set what both dialects of MMIX need for typing in fields."
  (setq-local comment-start "% ")
  (setq-local comment-start-skip "%+[ \t]*")
  (mmixls--type-in-fields))

(defvar mmixal-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character '(?\" ?\\ ?% ?$ ?& ?* ?+ ?- ?/ ?< ?> ?|))
      (modify-syntax-entry character "." table))
    (modify-syntax-entry ?: "_" table)
    table))

;;;###autoload
(define-derived-mode mmixal-mode prog-mode "MMIXAL"
  "Major mode for Knuth's MMIX assembly language."
  (mmixls--set-up-fields)
  (setq-local comment-use-syntax nil)
  (setq-local syntax-propertize-function #'mmixls--mark-comments)
  (setq-local font-lock-defaults
              `(((,mmixls--statement (1 font-lock-function-name-face) (2 font-lock-keyword-face))
                 ,@mmixls--operand-faces))))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.[mM][mM][sS]\\'" . mmixal-mode))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.mix\\'" . mixal-mode))

(defvar mmix-gas-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (entry '((?% . "<") (?! . "<") (?\n . ">") (?/ . ". 14b") (?* . ". 23b")
                     (?: . "_") (?. . "_") (?$ . "_")))
      (modify-syntax-entry (car entry) (cdr entry) table))
    table))

;;;###autoload
(define-derived-mode mmix-gas-mode prog-mode "MMIX-gas"
  "Major mode for the GNU assembler's language for MMIX."
  (mmixls--set-up-fields)
  (setq-local syntax-propertize-function
              (syntax-propertize-rules ("^[ \t]*\\([#*]\\)\\(?:[^/]\\|$\\)" (1 "<"))
                                       ("'\\\\?\\([\"%!]\\)" (1 "."))))
  (setq-local font-lock-defaults
              `((("^[^. \t\n][^ \t\n]*" . font-lock-function-name-face)
                 ("^\\.\\sw+" . font-lock-keyword-face)
                 ("^\\(?:[^. \t\n][^ \t\n]*\\)?[ \t]+\\(\\.?\\sw+\\)" 1 font-lock-keyword-face)
                 ,@mmixls--operand-faces))))

;;;###autoload
(defun mmixls-gas-buffer-p ()
  "Whether this is a .s file with something that no other processor has."
  (let ((case-fold-search t))
    (and (string-suffix-p ".s" (or buffer-file-name "") t)
         (re-search-forward
          (rx (or "mmix"
                  (seq bow (or "pushj" "pushgo" "geta" "ldo" "ldou" "sto" "stou" "set" "seth" "setl")
                       (+ blank) "$" digit)
                  (seq bow "greg" eow)
                  (seq bow "trap" (+ blank) "0" (* blank) ",")))
          nil t))))

;;;###autoload
(add-to-list 'magic-mode-alist '(mmixls-gas-buffer-p . mmix-gas-mode))

(defun mmixls--server (&rest _)
  "The command line of the language server."
  (list mmixls-command "lsp"))

(defvar eglot-lsp-context)
(defvar project-find-functions)
(declare-function eglot-managed-p "ext:eglot")
(declare-function eglot-current-server "ext:eglot")
(declare-function eglot--project "ext:eglot")

(defun mmixls--served-project (_directory)
  "For Eglot, the project whose server has the other buffers of this mode.
With a server for each project, a rename would miss unsaved edits."
  (when (and (bound-and-true-p eglot-lsp-context) (assq major-mode mmixls--languages))
    (let ((mode major-mode)
          (eglot-lsp-context nil)
          (project-find-functions (remq #'mmixls--served-project project-find-functions)))
      (seq-some (lambda (buffer)
                  (with-current-buffer buffer
                    (and (eq major-mode mode) (eglot-managed-p) (eglot-current-server)
                         (eglot--project (eglot-current-server)))))
                (buffer-list)))))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-hook 'project-find-functions #'mmixls--served-project -90)
  (dolist (language mmixls--languages)
    (add-to-list 'eglot-server-programs
                 (cons (list (list (car language) :language-id (cdr language))) #'mmixls--server))))

(defvar lsp-language-id-configuration)
(declare-function lsp-register-client "ext:lsp-mode")
(declare-function lsp-stdio-connection "ext:lsp-mode")
(declare-function make-lsp-client "ext:lsp-mode")
(with-eval-after-load 'lsp-mode
  (dolist (language mmixls--languages)
    (add-to-list 'lsp-language-id-configuration language))
  (lsp-register-client
   (make-lsp-client :new-connection (lsp-stdio-connection #'mmixls--server)
                    :major-modes (mapcar #'car mmixls--languages)
                    :multi-root t
                    :server-id 'mmixls)))

(defun mmixls--complete-launch (settings)
  "Fill in what the dap-mode launch SETTINGS leave out."
  (append settings
          (list :dap-server-path (list mmixls-command "dap"))
          (unless (plist-member settings :values)
            (list :values "symbolic"))
          (unless (plist-member settings :program)
            (list :program buffer-file-name))))

(declare-function dap-register-debug-provider "ext:dap-mode")
(declare-function dap-register-debug-template "ext:dap-mode")
(with-eval-after-load 'dap-mode
  ;; dap-mode reads the exception filters from a variable of dap-ui.
  (require 'dap-ui)
  (dap-register-debug-provider "mmixls" #'mmixls--complete-launch)
  (dap-register-debug-template "MMIX: this file"
                               (list :type "mmixls" :request "launch" :name "MMIX")))

(defvar dape-configs)
(with-eval-after-load 'dape
  (add-to-list 'dape-configs
               `(mmixls modes ,(mapcar #'car mmixls--languages)
                        ensure dape-ensure-command
                        command ,mmixls-command
                        command-args ("dap")
                        :type "mmixls"
                        :request "launch"
                        :values "symbolic"
                        :program (buffer-file-name))))

(defun mmixls--test-at-point ()
  "The name of the test that starts on this line, or the nearest above."
  (save-excursion
    (end-of-line)
    (let ((case-fold-search nil))
      (unless (re-search-backward "^[ \t]*[%*]>[ \t]*test[ \t]+\\(.*[^ \t\n]\\)" nil t)
        (user-error "No test starts at or above point")))
    (match-string-no-properties 1)))

(declare-function eglot--TextDocumentIdentifier "ext:eglot")
(declare-function eglot--signal-textDocument/didChange "ext:eglot")
(declare-function jsonrpc-async-request "jsonrpc")
(declare-function lsp--buffer-uri "ext:lsp-mode")
(declare-function lsp-request-async "ext:lsp-mode")

(defun mmixls--execute (name options)
  "Have the server carry out its command NAME on this buffer, with any OPTIONS."
  (let ((command (lambda (uri)
                   (list :command name :arguments (vconcat (list uri) (and options (list options)))))))
    (cond ((and (fboundp 'eglot-managed-p) (eglot-managed-p))
           ;; Eglot holds edits back until Emacs is idle.
           (eglot--signal-textDocument/didChange)
           (jsonrpc-async-request
            (eglot-current-server) :workspace/executeCommand
            (funcall command (plist-get (eglot--TextDocumentIdentifier) :uri))
            :success-fn #'ignore
            :error-fn (lambda (failure) (message "%s" (plist-get failure :message)))
            :timeout nil))
          ((bound-and-true-p lsp-mode)
           (lsp-request-async "workspace/executeCommand" (funcall command (lsp--buffer-uri)) #'ignore))
          (t (user-error "Start the server first, with M-x eglot or M-x lsp")))))

;;;###autoload
(defun mmixls-run-tests (&optional at-point)
  "Run the tests of this buffer; with the prefix AT-POINT, the one at point.
The server shows a summary, and marks each step that fails."
  (interactive "P")
  (mmixls--execute "mmixls.runTests" (and at-point (list :names (vector (mmixls--test-at-point))))))

;;;###autoload
(defun mmixls-count (&optional file)
  "Count how often each line runs; with a prefix, ask for a FILE of input.
The server shows the cost, and gives the counts as inlay hints."
  (interactive (and current-prefix-arg (list (read-file-name "Input of the program: " nil nil t))))
  (mmixls--execute "mmixls.profile"
                   (and file (list :input (with-temp-buffer
                                            (insert-file-contents file)
                                            (buffer-string))))))

;;;###autoload
(defun mmixls-count-test ()
  "Count how often each line runs in the test at point."
  (interactive)
  (mmixls--execute "mmixls.profile" (list :test (mmixls--test-at-point))))

(declare-function dap-debug "ext:dap-mode")
(declare-function dape "ext:dape")

;;;###autoload
(defun mmixls-debug-test ()
  "Debug the test at point, with dape if that is loaded or else with dap-mode."
  (interactive)
  (when (or (not buffer-file-name) (buffer-modified-p))
    (user-error "Save the buffer first: the debugger reads the file"))
  (let* ((name (mmixls--test-at-point))
         (launch (list :type "mmixls" :request "launch" :name name :values "symbolic"
                       :program buffer-file-name :test name)))
    (cond ((and (not (featurep 'dape)) (require 'dap-mode nil t))
           (dap-debug launch))
          ((require 'dape nil t)
           (dape (append (list 'command mmixls-command 'command-args '("dap")) launch)))
          (t (user-error "Debugging a test needs dap-mode or dape")))))

(provide 'mmixls)
;;; mmixls.el ends here
