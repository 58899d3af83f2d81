-- What `vim.lsp.enable('dovetail')` reads, from Neovim 0.11.
return require('dovetail.config')
