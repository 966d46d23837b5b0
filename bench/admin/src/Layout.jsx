import {
  AppBar,
  Avatar,
  Box,
  Drawer,
  List,
  ListItemButton,
  ListItemText,
  Toolbar,
  Typography,
} from '@mui/material';
import { Suspense } from 'react';
import { NavLink, Outlet } from 'react-router';

const LINKS = ['dashboard', 'orders', 'reports', 'profile', 'settings', 'help/start'];

export function Component() {
  return (
    <Box sx={{ display: 'flex' }}>
      <Drawer variant="permanent" sx={{ width: 180 }}>
        <List>
          {LINKS.map((link) => (
            <ListItemButton key={link} component={NavLink} to={`/${link}`}>
              <ListItemText primary={link} />
            </ListItemButton>
          ))}
        </List>
      </Drawer>
      <Box sx={{ flexGrow: 1 }}>
        <AppBar position="static">
          <Toolbar>
            <Typography sx={{ flexGrow: 1 }}>Admin</Typography>
            <Avatar>A</Avatar>
          </Toolbar>
        </AppBar>
        <Suspense>
          <Outlet />
        </Suspense>
      </Box>
    </Box>
  );
}
