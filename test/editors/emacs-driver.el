;;; emacs-driver.el --- Takes the steps in $STEPS with $CLIENT  -*- lexical-binding: t -*-

;; It uses the client's own commands, as a user would, then saves.

(require 'dovetail)
(dovetail-setup)
(require (intern (getenv "CLIENT")))

(defconst driver-limit 90 "In seconds.")
(defconst driver-eglot-p (featurep 'eglot))
(defvar driver-refused nil)

(setq make-backup-files nil
      create-lockfiles nil
      gc-cons-threshold (* 200 1024 1024)
      lsp-diagnostics-provider :none
      eglot-stay-out-of '(flymake)
      eglot-connect-timeout driver-limit
      eglot-sync-connect t
      jsonrpc-default-request-timeout driver-limit
      lsp-response-timeout driver-limit
      lsp-auto-guess-root t
      lsp-enable-snippet nil
      lsp-restart 'ignore)
(let ((root default-directory))
  (add-hook 'project-find-functions (lambda (_) (cons 'transient root))))

;; Old versions of eglot give each request ten seconds, which a busy machine may need.
(advice-add 'jsonrpc-request :filter-args (lambda (args) (append args (list :timeout driver-limit))))
(advice-add 'message :before
            (lambda (format &rest _) (when (equal format "Dovetail: %s") (setq driver-refused t))))

(defun driver-wait (what condition)
  (let ((end (+ (float-time) driver-limit)))
    (while (not (funcall condition))
      (when (> (float-time) end) (error "Timed out waiting for %s" what))
      (accept-process-output nil 0.02))))

(defun driver-connect ()
  (if driver-eglot-p
      ;; `eglot-ensure' needs a command loop.
      (unless (eglot-current-server) (apply #'eglot (eglot--guess-contact)))
    (unless (lsp-workspaces) (lsp)))
  (driver-wait "the server"
               (lambda () (if driver-eglot-p (eglot-current-server) (lsp-feature? "textDocument/rename")))))

(defun driver-warm-up ()
  "Have the server ask for the indentation once: Emacs compiles code for its first answer."
  (if driver-eglot-p
      (jsonrpc-request (eglot-current-server) :dovetail/explainStyle (eglot--TextDocumentIdentifier))
    (lsp-request "dovetail/explainStyle" (lsp--text-document-identifier))))

(defun driver-pick (step collection)
  (let ((labels (all-completions "" collection))
        (answer (plist-get step :answer)))
    (or (seq-find (lambda (label) (string-prefix-p (plist-get step :action) label)) labels)
        (seq-find (lambda (label) (and answer (string-search answer label))) labels)
        (progn (message "Nothing to pick among %S" labels) (kill-emacs 1)))))

(defun driver-take (step)
  (find-file (plist-get step :file))
  (driver-connect)
  (driver-warm-up)
  (goto-char (point-min))
  (let ((case-fold-search nil)) (search-forward (plist-get step :select)))
  (setq driver-refused nil)
  (let ((start (match-beginning 0))
        (end (point))
        (buffer (current-buffer))
        (name (plist-get step :newName))
        (transient-mark-mode t)
        (last-nonmenu-event t))
    (goto-char start)
    (cl-letf (((symbol-function 'completing-read) (lambda (_ collection &rest _) (driver-pick step collection)))
              ((symbol-function 'y-or-n-p) (lambda (_) t))
              ((symbol-function 'yes-or-no-p) (lambda (_) t)))
      (cond (name (if driver-eglot-p (eglot-rename name) (lsp-rename name)))
            (driver-eglot-p (eglot-code-actions start end nil t))
            (t (push-mark end t t) (call-interactively #'lsp-execute-code-action)))
      (driver-wait "an edit" (lambda () (or driver-refused (buffer-modified-p buffer))))
      (save-some-buffers t))))

(let ((steps (json-parse-string (getenv "STEPS") :object-type 'plist :array-type 'list)))
  (dolist (step steps)
    (plist-put step :file (expand-file-name (plist-get step :file))))
  ;; All are open side by side before the first action.
  (dolist (step steps)
    (find-file (plist-get step :file))
    (eval (read (or (plist-get step :indentation) "nil")) t))
  (mapc #'driver-take steps))
