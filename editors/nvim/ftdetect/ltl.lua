vim.filetype.add({ extension = { ltl = "ltl", tlsf = "tlsf", hoa = "hoa" } })
