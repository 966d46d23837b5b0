import { Paper, Typography } from '@mui/material';

/** The benchmark takes the paint of this heading for the time at which a page shows. */
export function Page({ title, children }) {
  return (
    <Paper sx={{ m: 2, p: 2 }}>
      <Typography variant="h5" elementtiming="page">
        {title}
      </Typography>
      {children}
    </Paper>
  );
}
