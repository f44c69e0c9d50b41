const node = document.getElementById("api");
SwaggerUIBundle({ domNode: node, url: node.dataset.address, validatorUrl: null, tryItOutEnabled: true });
