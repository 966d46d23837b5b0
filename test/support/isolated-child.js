// The other end of isolated.js.
process.on('disconnect', () => process.exit());
process.on('message', async ({ id, source }) => {
  try {
    process.send({ id, json: JSON.stringify(await eval(source)) });
  } catch (error) {
    process.send({ id, error: { message: String(error?.message ?? error), stack: error?.stack } });
  }
});
