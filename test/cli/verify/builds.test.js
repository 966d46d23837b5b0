const { findsAndFixesAChart } = require('./builds');

findsAndFixesAChart('vite', 'by its name');
