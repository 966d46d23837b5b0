import { Button, Stack, TextField } from '@mui/material';
import { Page } from '../Page.jsx';

export default function SignIn() {
  return (
    <Page title="Sign in">
      <Stack spacing={2}>
        <TextField label="Email" />
        <TextField label="Password" type="password" />
        <Button variant="contained">Sign in</Button>
      </Stack>
    </Page>
  );
}
