import spinneret from 'spinneret/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [spinneret()] });
