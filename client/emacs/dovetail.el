;;; dovetail.el --- Java refactoring with Dovetail, for eglot and lsp-mode  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages, tools
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Call `dovetail-setup' once.  It registers the Dovetail language server with
;; eglot and with lsp-mode, whichever you load, for `java-mode' and
;; `java-ts-mode'.  Then start either as usual.

;;; Code:

(require 'cl-lib)
(require 'eieio)

(defgroup dovetail nil
  "Java refactoring with edits that match the file."
  :group 'tools)

(defcustom dovetail-command
  (let ((beside (and load-file-name
                     (expand-file-name "../../dist/dovetail.cjs"
                                       (file-name-directory load-file-name)))))
    (if (and beside (file-exists-p beside))
        (list "node" beside "--stdio")
      (list "dovetail" "--stdio")))
  "The command that starts the server.
By default the one that came with this file, else the one on PATH."
  :type '(repeat string))

(defcustom dovetail-settings nil
  "Settings by name, read when the server starts.
For example ((\"java.format.enabled\" . nil)).  Write a list as a vector."
  :type '(alist :key-type string :value-type sexp))

(defconst dovetail--modes '(java-mode java-ts-mode))

(defconst dovetail--factory-offset 4
  "The indentation step that both Java modes come with.")

(defun dovetail--options ()
  "Return the server's initialization options."
  (let ((settings (make-hash-table :test #'equal)))
    (pcase-dolist (`(,name . ,value) dovetail-settings)
      (puthash name (or value :json-false) settings))
    (list :settings settings)))

;;;; Indentation

(defun dovetail--customized-p (variable)
  "Whether Customize, or a file or directory variable, has set VARIABLE."
  (or (assq variable file-local-variables-alist)
      (get variable 'saved-value)
      (get variable 'customized-value)
      (get variable 'theme-value)))

(defun dovetail--chosen-step ()
  "Return the buffer's indentation step, or nil if nobody chose it."
  (let* ((tree-sitter (derived-mode-p 'java-ts-mode))
         (variable (if tree-sitter 'java-ts-mode-indent-offset 'c-basic-offset))
         (step (and (boundp variable) (symbol-value variable))))
    (and (integerp step)
         (or (/= step dovetail--factory-offset)
             (dovetail--customized-p variable)
             ;; CC Mode makes its variable local in every buffer, and leaves the default unset.
             (if tree-sitter (local-variable-p variable) (integerp (default-value variable))))
         step)))

(defun dovetail--indentation ()
  "Return the buffer's answers by section, as far as somebody chose them.
The factory default of Emacs says nothing about a file."
  (let ((step (dovetail--chosen-step))
        (tabs-chosen (or (not indent-tabs-mode)
                         (local-variable-p 'indent-tabs-mode)
                         (dovetail--customized-p 'indent-tabs-mode))))
    ;; Steps that are not whole tabs mix tabs and spaces, which these two answers cannot express.
    (unless (and step tabs-chosen indent-tabs-mode (/= step tab-width))
      `(("java.format.tabSize" . ,step)
        ("java.format.insertSpaces" . ,(and tabs-chosen (if indent-tabs-mode :json-false t)))))))

(defun dovetail--answer (items defaults get to-path)
  "Answer the configuration ITEMS from their buffers, else with DEFAULTS.
GET reads a field of an item, and TO-PATH makes a file name of a URI."
  (vconcat
   (cl-mapcar
    (lambda (item default)
      (let* ((uri (funcall get item :scopeUri))
             (buffer (and uri (find-buffer-visiting (funcall to-path uri)))))
        (or (and buffer
                 (with-current-buffer buffer
                   (cdr (assoc (funcall get item :section) (dovetail--indentation)))))
            default)))
    items defaults)))

;;;; eglot

;; These forms need the client's classes and macros, so they are quoted until it has loaded.
(defconst dovetail--eglot-definitions
  '(progn
     (defclass dovetail-eglot-server (eglot-lsp-server) ())

     (cl-defmethod eglot-initialization-options ((_server dovetail-eglot-server))
       (dovetail--options))

     (cl-defmethod eglot-handle-request
       ((_server dovetail-eglot-server) (_method (eql workspace/configuration)) &key items)
       (dovetail--answer items (cl-call-next-method) #'plist-get
                         (if (fboundp 'eglot-uri-to-path) 'eglot-uri-to-path 'eglot--uri-to-path)))

     ;; A command may wait for the user's answer, for longer than eglot waits for a command.
     (cl-defmethod eglot-execute-command ((server dovetail-eglot-server) command arguments)
       (jsonrpc-async-request
        server :workspace/executeCommand (list :command (format "%s" command) :arguments arguments)
        :timeout nil
        :success-fn #'ignore
        :error-fn (lambda (error) (message "Dovetail: %s" (plist-get error :message)))))

     (add-to-list 'eglot-server-programs
                  (cons (mapcar (lambda (mode) (list mode :language-id "java")) dovetail--modes)
                        (lambda (&rest _) (cons 'dovetail-eglot-server dovetail-command))))))

;;;###autoload
(defun dovetail-setup-eglot ()
  "Make Dovetail eglot's Java server.  It takes the place of jdt.ls."
  (with-eval-after-load 'eglot (eval dovetail--eglot-definitions t)))

;;;; lsp-mode

(defun dovetail--accept-created-files (&rest _)
  "Keep Emacs from taking a file that lsp-mode has just created for a conflict.
lsp-mode fills the buffer of a new file first, and then creates it empty."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (when (and buffer-file-name
                 (apply #'derived-mode-p dovetail--modes)
                 (eql (visited-file-modtime) -1)
                 (eql (file-attribute-size (file-attributes buffer-file-name)) 0))
        (set-visited-file-modtime)))))

(defconst dovetail--lsp-mode-definitions
  '(progn
     (add-to-list 'lsp-language-id-configuration '(java-ts-mode . "java"))
     (advice-add 'lsp--apply-workspace-edit :after #'dovetail--accept-created-files)
     (lsp-register-client
      (make-lsp-client
       :server-id 'dovetail
       :major-modes dovetail--modes
       :add-on? t
       :new-connection (lsp-stdio-connection (lambda () dovetail-command))
       :initialization-options #'dovetail--options
       ;; lsp-mode counts characters, not UTF-16 units, and does not say so.
       :custom-capabilities '((general (positionEncodings . ["utf-32"])))
       :request-handlers
       (ht ("workspace/configuration"
            (lambda (_workspace params)
              (dovetail--answer (lsp-get params :items)
                                (lsp--build-workspace-configuration-response params)
                                #'lsp-get #'lsp--uri-to-path))))
       ;; A command may wait for the user's answer, for longer than lsp-mode waits for a command.
       :action-handlers
       (ht ("dovetail.apply" #'dovetail--lsp-execute) ("dovetail.tests.run" #'dovetail--lsp-execute))))

     (defun dovetail--lsp-execute (command)
       (with-lsp-workspace (lsp-find-workspace 'dovetail (buffer-file-name))
         (lsp-request-async
          "workspace/executeCommand"
          (list :command (lsp-get command :command) :arguments (lsp-get command :arguments))
          #'ignore
          :mode 'detached
          :error-handler (lambda (error) (message "Dovetail: %s" (lsp-get error :message))))))))

;;;###autoload
(defun dovetail-setup-lsp-mode ()
  "Have lsp-mode run Dovetail for Java, beside any other Java server."
  (with-eval-after-load 'lsp-mode (eval dovetail--lsp-mode-definitions t)))

;;;###autoload
(defun dovetail-setup ()
  "Register Dovetail with eglot and lsp-mode, once either has loaded."
  (dovetail-setup-eglot)
  (dovetail-setup-lsp-mode))

(provide 'dovetail)
;;; dovetail.el ends here
