import { Autocomplete, FormControlLabel, Switch, TextField } from '@mui/material';
import { Page } from '../Page.jsx';

export function Component() {
  return (
    <Page title="Settings">
      <Autocomplete
        options={['English', 'French', 'German']}
        renderInput={(props) => <TextField {...props} label="Language" />}
      />
      <FormControlLabel control={<Switch />} label="Send a weekly summary" />
    </Page>
  );
}
